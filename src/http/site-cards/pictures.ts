import type { PictureSource } from '../../assets/types.ts'
import { digestOfFile } from '../../sites/file-digest.ts'
import type { Site } from './site.ts'
import { type Limits, SiteDownloads } from './site-downloads.ts'

/** A slow icon is not worth a crawler's patience. Each file is held until its card is served, so they are kept small. */
const LIMITS: Limits = { patienceMs: 2000, leastMs: 500, largestMb: 2, mostMb: 10 }

/**
 * One card's pictures: those on the site's own hosts from the site, and the rest from `others`. One of the site's is
 * fetched to know its version, so that a new icon under the old URL makes a new card.
 */
export function sitePictures(site: Site, others: PictureSource): PictureSource & { release(): void } {
  const downloads = new SiteDownloads(site, LIMITS)
  const isOnSite = (src: string): boolean => URL.canParse(src) && site.hosts.allows(new URL(src))
  const fileAt = (src: string): Promise<Uint8Array> | undefined =>
    isOnSite(src) ? downloads.get(new URL(src), 'image/*') : undefined
  return {
    read: (src) => fileAt(src) ?? others.read(src),
    downloadsFor: (url) => (isOnSite(url) ? undefined : others.downloadsFor?.(url)),
    version: (src) => fileAt(src)?.then(digestOfFile, () => 'missing') ?? others.version(src),
    release: () => downloads.release(),
  }
}
