import { createHash } from 'node:crypto'
import { LRUCache } from 'lru-cache'
import type { Assets } from '../../assets/types.ts'
import { within } from '../../async/deadline.ts'
import { readBody } from '../../async/read-body.ts'
import { SharedWork } from '../../async/shared-work.ts'
import { PictureFailure } from '../../pictures/failure.ts'
import { Problem } from '../../problem.ts'
import { DEFAULT_COLOURS, lookOf, type SiteLook } from '../../sites/look/look.ts'
import type { SiteFiles } from '../../sites/look/site-files.ts'
import type { FetchedPage } from './fetch-page.ts'
import { askSite, isHtml, type Site } from './site.ts'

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
const PATIENCE_MS = 2500
const [LARGEST_MB, MOST_MB] = [1, 3]
/** As long as a card is fresh. */
const KEPT_MS = 300_000

const kept = new LRUCache<string, Kept>({
  max: 100,
  maxSize: (MOST_MB + 1) * 2 ** 20,
  sizeCalculation: ({ fonts }) => [...fonts.values()].reduce((sum, { file }) => sum + file.length, 1),
})
const reading = new SharedWork<Kept>(2 * PATIENCE_MS)

/** A site's files, within one allowance of time and of bytes. `fetched` gets each by its URL. */
function filesOf(site: Site, signal: AbortSignal, fetched: Map<string, Uint8Array>): SiteFiles {
  const timeUp = within(
    PATIENCE_MS,
    new Promise<never>((_, reject) => signal.addEventListener('abort', reject)),
  ).catch(() => {
    throw new PictureFailure(`did not come within ${PATIENCE_MS / 1000} s`)
  })
  timeUp.catch(() => {})
  let bytesLeft = MOST_MB * 2 ** 20

  async function download(url: URL, accept: string): Promise<Uint8Array> {
    const { response } = await askSite(site, url, { accept, signal, follows: true })
    if (!response.ok) throw new PictureFailure(`is missing: its host answered HTTP ${response.status}`)
    // Many hosts answer every path with the home page.
    if (accept === 'text/css' && isHtml(response)) throw new PictureFailure('is a web page')
    const file = await readBody(response, Math.min(LARGEST_MB * 2 ** 20, bytesLeft))
    bytesLeft -= file?.length ?? 0
    if (!file || bytesLeft < 0)
      throw new PictureFailure(`is over the limit of ${LARGEST_MB} MB a file, or ${MOST_MB} MB in all`)
    fetched.set(url.href, file)
    return file
  }

  return {
    has: (url) => site.hosts.allows(url),
    read: async (url, accept) =>
      fetched.get(url.href) ??
      Promise.race([timeUp, download(url, accept)]).catch((error: unknown) => {
        if (error instanceof PictureFailure) throw error
        const isAway = error instanceof Problem && error.code === 'page_host_not_allowed'
        throw new PictureFailure(isAway ? 'redirects to a host that is not allowed' : 'could not be fetched')
      }),
  }
}

/** The page is fetched again, since its card kept only its words. */
async function readLook(site: Site, url: string): Promise<Kept> {
  const [abort, fetched] = [new AbortController(), new Map<string, Uint8Array>()]
  const files = filesOf(site, abort.signal, fetched)
  const look = await files
    .read(new URL(url), 'text/html')
    .then(
      (page) => lookOf(page, url, files),
      ({ message }: Error): SiteLook => ({ warnings: [`The page ${message}.`, DEFAULT_COLOURS] }),
    )
    .finally(() => abort.abort())
  const fonts = (look.fonts ?? []).flatMap(({ path }) => {
    const file = fetched.get(path)
    return file ? [[path, { file, digest: createHash('sha256').update(file).digest('hex') }] as const] : []
  })
  return { at: Date.now(), look, fonts: new Map(fonts) }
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
