import { createHash } from 'node:crypto'
import type { PictureSource } from '../../assets/types.ts'
import { within } from '../../async/deadline.ts'
import { readBody } from '../../async/read-body.ts'
import { PictureFailure, tooManyBytes } from '../../pictures/failure.ts'
import { askSite, type Site } from './site.ts'

/** For all of a card's pictures from its site. A slow icon is not worth a crawler's patience. */
const PATIENCE_MS = 2000
/** These count against no budget of the isolate's, so they are kept smaller than other pictures. */
const LARGEST_BYTES = 2 * 2 ** 20

async function download(site: Site, url: URL, signal: AbortSignal): Promise<Uint8Array> {
  const { response } = await askSite(site, url, { accept: 'image/*', signal, follows: true })
  if (!response.ok) throw new PictureFailure(`is missing: its host answered HTTP ${response.status}`)
  const file = await readBody(response, LARGEST_BYTES)
  if (!file) throw tooManyBytes(LARGEST_BYTES)
  return file
}

/**
 * One card's pictures: those on the site's own hosts from the site, and the rest from `others`. One of the site's is
 * fetched to know its version, so that a new icon under the old URL makes a new card.
 */
export function sitePictures(site: Site, others: PictureSource): PictureSource {
  const files = new Map<string, Promise<Uint8Array>>()
  let deadline: number | undefined

  function fileAt(src: string): Promise<Uint8Array> | undefined {
    if (!URL.canParse(src) || !site.hosts.allows(new URL(src))) return undefined
    if (files.has(src)) return files.get(src)
    deadline ??= Date.now() + PATIENCE_MS
    const abort = new AbortController()
    const file = within(
      Math.max(PATIENCE_MS / 4, deadline - Date.now()),
      download(site, new URL(src), abort.signal),
    )
      .catch((error: unknown) => {
        throw error instanceof PictureFailure ? error : new PictureFailure('could not be fetched in time')
      })
      .finally(() => abort.abort())
    files.set(src, file)
    return file
  }

  const digestOf = (file: Uint8Array): string => createHash('sha256').update(file).digest('hex')
  return {
    read: (src) => fileAt(src) ?? others.read(src),
    version: (src) => fileAt(src)?.then(digestOf, () => 'missing') ?? others.version(src),
  }
}
