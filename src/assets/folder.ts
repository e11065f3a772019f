import { readFile, stat } from 'node:fs/promises'
import { dirname, isAbsolute, normalize, resolve, sep } from 'node:path'
import { unescape as percentDecode } from 'node:querystring'
import { ownAssetPaths } from '../../own-assets.js'
import { dataUrlBytes, isDataUrl } from '../pictures/data-url.ts'
import { Downloads } from '../pictures/download.ts'
import { LARGEST_PICTURE_BYTES, PictureFailure, tooManyBytes } from '../pictures/failure.ts'
import { foldersFrom } from './folders-from.ts'
import { installedPaths } from './installed.ts'
import type { Assets, PictureSource } from './types.ts'

const OWN_PREFIX = '/_gasfire/'

export const isUrl = (src: string): boolean => /^https?:\/\//i.test(src)

/** The first of these paths that is a file. */
async function firstFile(
  paths: string[],
): Promise<{ path: string; size: number; version: string } | undefined> {
  for (const path of paths) {
    const stats = await stat(path).catch(() => undefined)
    if (stats?.isFile()) return { path, size: stats.size, version: `${stats.size} ${stats.mtimeMs}` }
  }
  return undefined
}

/** A bundle that has none of our files may still run where the package is installed. */
function bundledPaths(name: string): string[] {
  const installed = foldersFrom(resolve()).map(
    (folder) => `${folder}/node_modules/gasfire/public${OWN_PREFIX}${name}`,
  )
  return [...ownAssetPaths(name), ...installed]
}

/** Where an asset may lie. Its path is a URL's, so it may be escaped; for a bundled file, the package's copy comes first. */
function assetPaths(folder: string, path: string): string[] {
  return [path, percentDecode(path.replace(/[?#].*/, ''))].flatMap((spelling) => {
    // From a root of its own, no `..` leads out of the folder.
    const within = normalize(`/${spelling}`).replaceAll(sep, '/')
    const own = within.startsWith(OWN_PREFIX) ? bundledPaths(within.slice(OWN_PREFIX.length)) : []
    return [...own, folder + within, ...installedPaths(within, folder)]
  })
}

export function assetsIn(folder: string): Assets {
  return {
    async read(path) {
      const file = await firstFile(assetPaths(folder, path))
      return file && readFile(file.path)
    },
    version: async (path) => (await firstFile(assetPaths(folder, path)))?.version ?? 'missing',
  }
}

const fromAnyHost = (): Downloads => new Downloads({ allows: ({ href }) => isUrl(href) })

/** On the command line the pictures are the user's own, so they may be any file or URL, or an asset as in the Worker. */
function picturesIn(folder: string): PictureSource {
  const find = (src: string): ReturnType<typeof firstFile> =>
    firstFile(isAbsolute(src) ? [...assetPaths(folder, src), src] : [src, ...assetPaths(folder, src)])
  return {
    async read(src) {
      const inline = dataUrlBytes(src)
      if (inline) return inline
      if (isUrl(src)) {
        if (!URL.canParse(src)) throw new PictureFailure('is not a valid URL')
        const downloads = fromAnyHost()
        return downloads.get(new URL(src)).finally(() => downloads.release())
      }
      const file = await find(src)
      if (!file) throw new PictureFailure(`is missing: there is no file ${src}`)
      if (file.size > LARGEST_PICTURE_BYTES) throw tooManyBytes()
      return readFile(file.path)
    },
    downloadsFor: fromAnyHost,
    version: async (src) => (isUrl(src) || isDataUrl(src) ? '' : ((await find(src))?.version ?? 'missing')),
  }
}

interface Resources {
  assets: Assets
  pictures: PictureSource
  fonts: readonly []
}

/** Resources whose assets are the files in `folder`. */
export function resourcesIn(folder: string): Resources {
  return { assets: assetsIn(folder), pictures: picturesIn(folder), fonts: [] }
}

/** With the package's own assets, its sample pictures among them. */
export const localResources: Resources = resourcesIn(dirname(ownAssetPaths('')[0] ?? ''))
