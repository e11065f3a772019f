import { readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import type { Resources } from '../cards/render.ts'
import type { PictureSource } from '../engine/compose-frame.ts'
import type { Assets } from '../engine/fonts/library.ts'
import { Downloads } from '../pictures/download.ts'
import { LARGEST_PICTURE_BYTES, PictureFailure, tooManyBytes } from '../pictures/failure.ts'
import { packageRoot } from './package-root.ts'

async function fileVersion(path: string): Promise<string> {
  const stats = await stat(path).catch(() => undefined)
  return stats ? `${stats.size} ${stats.mtimeMs}` : 'missing'
}

const assets: Assets = {
  read: (path) => readFile(join(packageRoot, 'public', path)).catch(() => undefined),
  version: (path) => fileVersion(join(packageRoot, 'public', path)),
}

export const isUrl = (src: string): boolean => /^https?:\/\//i.test(src)

/** On the command line the pictures are the user's own, so they may be any file or URL. */
const pictures: PictureSource = {
  async read(src) {
    if (isUrl(src)) {
      if (!URL.canParse(src)) throw new PictureFailure('is not a valid URL')
      const downloads = new Downloads({ allows: ({ href }) => isUrl(href) })
      return downloads.get(new URL(src)).finally(() => downloads.release())
    }
    const stats = await stat(src).catch(() => undefined)
    if (!stats?.isFile()) throw new PictureFailure(`is missing: there is no file ${src}`)
    if (stats.size > LARGEST_PICTURE_BYTES) throw tooManyBytes()
    return readFile(src)
  },
  version: async (src) => (isUrl(src) ? '' : fileVersion(src)),
}

export const localResources: Resources = { assets, pictures, fonts: [] }
