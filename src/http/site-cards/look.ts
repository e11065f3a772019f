import { LRUCache } from 'lru-cache'
import type { Assets } from '../../assets/types.ts'
import { SharedWork } from '../../async/shared-work.ts'
import { digestOfFile } from '../../sites/file-digest.ts'
import { DEFAULT_COLOURS, lookOf, type SiteLook } from '../../sites/look/look.ts'
import type { SiteFiles } from '../../sites/look/site-files.ts'
import type { FetchedPage } from './fetch-page.ts'
import type { Site } from './site.ts'
import { type Limits, SiteDownloads } from './site-downloads.ts'

export interface RecentLook {
  look: SiteLook
  /** Assets that also have the site's fonts, by their URLs. */
  withFonts(assets: Assets): Assets
}

interface Kept {
  at: number
  look: SiteLook
  fonts: Map<string, { file: Uint8Array; digest: string }>
}

/** For the page, its style sheets and its fonts together. Crawlers wait about 10 s for the whole card. */
const LIMITS: Limits = { patienceMs: 2500, leastMs: 0, largestMb: 1, mostMb: 3 }
/** As long as a card is fresh. */
const KEPT_MS = 300_000

const kept = new LRUCache<string, Kept>({
  max: 100,
  maxSize: (LIMITS.mostMb + 1) * 2 ** 20,
  sizeCalculation: ({ fonts }) => [...fonts.values()].reduce((sum, { file }) => sum + file.length, 1),
})
const reading = new SharedWork<Kept>(2 * LIMITS.patienceMs)

/** The site's own files among a look's fonts, as copies that outlast their download. */
async function fontsOf({ fonts = [] }: SiteLook, files: SiteFiles): Promise<Kept['fonts']> {
  const own: Kept['fonts'] = new Map()
  for (const path of new Set(fonts.map(({ path }) => path).filter((path) => URL.canParse(path)))) {
    const file = new Uint8Array(await files.read(new URL(path), 'font/*'))
    own.set(path, { file, digest: digestOfFile(file) })
  }
  return own
}

/** The page is fetched again, since its card kept only its words. */
async function readLook(site: Site, url: string): Promise<Kept> {
  const downloads = new SiteDownloads(site, LIMITS)
  const files: SiteFiles = {
    has: (file) => site.hosts.allows(file),
    read: (file, accept) => downloads.get(file, accept),
  }
  try {
    const look = await files.read(new URL(url), 'text/html').then(
      (page) => lookOf(page, url, files),
      ({ message }: Error): SiteLook => ({ warnings: [`The page ${message}.`, DEFAULT_COLOURS] }),
    )
    return { at: Date.now(), look, fonts: await fontsOf(look, files) }
  } finally {
    downloads.release()
  }
}

/** A site's look, worked out once for all its pages that have the same style sheets. */
export async function recentLook(site: Site, { url, styling }: FetchedPage): Promise<RecentLook> {
  const key = `${site.name} ${styling}`
  const last = kept.get(key)
  const found =
    last && Date.now() - last.at < KEPT_MS ? last : await reading.run(key, () => readLook(site, url))
  kept.set(key, found)
  const { look, fonts } = found
  return {
    look,
    withFonts: (assets) => ({
      ...assets,
      // A copy, since the renderer may free what it is given.
      read: async (path) => (fonts.has(path) ? new Uint8Array(fonts.get(path)!.file) : assets.read(path)),
      version: async (path) => fonts.get(path)?.digest ?? assets.version(path),
    }),
  }
}
