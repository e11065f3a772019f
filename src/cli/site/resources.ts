import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { unescape as percentDecoded } from 'node:querystring'
import { LRUCache } from 'lru-cache'
import type { PictureSource } from '../../assets/types.ts'
import type { Resources } from '../../cards/render.ts'

const KEPT_BYTES = 32 * 2 ** 20

type Outcome = { file: Uint8Array; digest: string } | { failure: unknown }

const digestOf = (file: Uint8Array): string => createHash('sha256').update(file).digest('hex')

/** A picture under `baseUrl` is read from `folder`, since the site may not be online yet. */
function sitePictures(folder: string, baseUrl: string, others: PictureSource): PictureSource {
  const { origin, pathname: basePath } = new URL(baseUrl)
  const outcomes = new LRUCache<string, Outcome>({
    max: 1000,
    maxSize: KEPT_BYTES,
    sizeCalculation: (outcome) => 1 + ('file' in outcome ? outcome.file.length : 0),
  })

  function located(src: string): string {
    // A brand's logo is a path among the assets, and here those are the site.
    if (src.startsWith('/') && existsSync(join(folder, src))) return join(folder, src)
    if (!src.startsWith(`${origin}/`)) return src
    const { pathname } = new URL(src)
    const path = pathname.startsWith(basePath) ? pathname.slice(basePath.length) : pathname
    // From a root first, so that an escaped `..` cannot lead out of the folder.
    return join(folder, join('/', percentDecoded(path)))
  }

  async function outcomeOf(src: string): Promise<Outcome> {
    const outcome =
      outcomes.get(src) ??
      (await others.read(located(src)).then(
        (file) => ({ file, digest: digestOf(file) }),
        (failure: unknown) => ({ failure }),
      ))
    outcomes.set(src, outcome)
    return outcome
  }

  return {
    read: (src) =>
      outcomeOf(src).then((outcome) => ('file' in outcome ? outcome.file : Promise.reject(outcome.failure))),
    version: (src) => outcomeOf(src).then((outcome) => ('file' in outcome ? outcome.digest : 'missing')),
  }
}

/** Resources in which a file's version is a digest of its bytes, so that a card's URL outlives a new checkout. */
export function siteResources(folder: string, baseUrl: string, resources: Resources): Resources {
  const { assets, pictures } = resources
  const versions = new Map<string, Promise<string>>()
  function version(path: string): Promise<string> {
    if (!versions.has(path))
      versions.set(
        path,
        assets.read(path).then((file) => (file ? digestOf(file) : 'missing')),
      )
    return versions.get(path)!
  }
  return { ...resources, assets: { ...assets, version }, pictures: sitePictures(folder, baseUrl, pictures) }
}
