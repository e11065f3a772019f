// In a production build by webpack, this takes the place of own-assets.js. Next.js traces no file from a chunk that two
// routes share, so webpack is made to emit each one itself.
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
// @ts-expect-error The package's build writes it.
import emitted from '#assets-as-urls'
import { foldersFrom } from './folders-from.ts'

export function ownAssetPaths(name: string): string[] {
  if (!Object.hasOwn(emitted, name)) return []
  const { href, pathname }: URL = emitted[name]()
  if (href.startsWith('file:')) return [fileURLToPath(href)]
  // Next.js gives the URL that a browser would ask for, and keeps the file beside its server's chunks.
  return foldersFrom(__dirname).map((folder) => `${folder}/chunks/static/media/${basename(pathname)}`)
}
