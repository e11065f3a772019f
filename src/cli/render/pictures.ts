import { join, resolve } from 'node:path'
import { unescape as percentDecode } from 'node:querystring'
import { fileURLToPath } from 'node:url'
import { isUrl } from '../../assets/folder.ts'
import { installedPaths } from '../../assets/installed.ts'
import type { PictureSource } from '../../assets/types.ts'
import { dataUrlBytes } from '../../pictures/data-url.ts'
import { Downloads } from '../../pictures/download.ts'
import { LARGEST_PICTURE_BYTES, PictureFailure, tooManyBytes } from '../../pictures/failure.ts'
import { AllowedHosts } from '../../pictures/hosts.ts'
import type { DesignOptions } from './design.ts'
import type { Inputs } from './inputs.ts'

/** Where a path may lead, the likeliest first. One that starts with `/` is a site's, or else this machine's. */
function pathsOf(src: string, folder: string, assets = 'public'): string[] {
  if (/^file:/i.test(src)) {
    try {
      return [fileURLToPath(src)]
    } catch {
      return []
    }
  }
  const spellings = [percentDecode(src.replace(/[?#].*/s, '')).replaceAll('\\', '/'), src]
  return [...new Set(spellings)].flatMap((path) =>
    path.startsWith('/')
      ? [
          join(resolve(folder, assets), path),
          join(folder, path),
          join(resolve(assets), path),
          ...installedPaths(path, folder),
          path,
        ]
      : resolve(folder, path),
  )
}

/** The pictures, sheets and fonts of a design in `folder`: its files, and what `gasfire/og` would fetch. */
export function picturesFor(
  folder: string,
  { imageHosts, assets }: DesignOptions,
  inputs: Inputs,
): Pick<PictureSource, 'read' | 'downloadsFor'> & { release(): void } {
  const downloads = new Downloads(
    imageHosts === undefined
      ? { allows: ({ protocol }) => protocol === 'https:' }
      : new AllowedHosts([imageHosts].flat().join(',')),
    '--image-hosts',
  )

  async function download(src: string): Promise<Uint8Array> {
    if (!URL.canParse(src)) throw new PictureFailure('is not a valid URL')
    return downloads.borrow(new URL(src))
  }

  async function read(given: string): Promise<Uint8Array> {
    const src = given.trim().replace(/^\/\//, 'https://')
    const inline = dataUrlBytes(src)
    if (inline) return inline
    if (isUrl(src)) return download(src)
    const path = pathsOf(src, folder, assets).find((each) => inputs.has(each))
    if (!path) throw new PictureFailure('is missing: there is no such file')
    if (inputs.sizeOf(path)! > LARGEST_PICTURE_BYTES) throw tooManyBytes()
    return inputs.read(path)
  }
  return { read, downloadsFor: () => downloads, release: () => downloads.release() }
}
