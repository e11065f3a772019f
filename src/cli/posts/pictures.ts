import { readdirSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { unescape as percentDecoded } from 'node:querystring'
import { inside, textsIn } from './fields.ts'
import { FOLDER_ALIAS, HERO_RESOURCE, STATIC_FOLDERS, usual } from './generators.ts'
import type { Post } from './post.ts'
import { isFile } from './site-files.ts'

export const PICTURE_KEYS = ['src', 'url', 'path', 'image', 'filename']
const PICTURE_FILE = /\.(?:png|jpe?g|webp|gif|avif|svg)$/i

/** The URL or the file that a post means by `src`, if there is one. */
export function locatePicture(src: string, post: Post): string | undefined {
  if (/^(?:https?:\/\/|data:)/i.test(src)) return src
  if (src.startsWith('//')) return `https:${src}`
  const plain = src
    .replace(/\{\{\s*['"](.+?)['"].*?\}\}|^!?\[\[(.+)\]\]$/g, '$1$2')
    .replace(/\{\{.*?\}\}/g, '')
    .replaceAll('\\', '/')
  const decoded = percentDecoded(plain.replace(/[?#].*/, ''))
  const paths = new Set([src, decoded, decoded.replace(FOLDER_ALIAS, '')])
  const subfolders = ['', ...textsIn(post.values(...usual('pictureFolderKeys')))]
  const roots = [
    ...[...STATIC_FOLDERS, '.'].map((folder) => resolve(folder)),
    resolve(post.path.replace(/\.\w+$/, '')),
    ...post.folders.flatMap((folder) => usual('pictureFolders').map((root) => join(folder, root))),
  ]
  return [...paths]
    .flatMap((path) => [
      resolve(dirname(post.path), path),
      ...subfolders.flatMap((subfolder) => roots.map((root) => join(root, subfolder, path))),
    ])
    .find(isFile)
}

/** The heroes among a Hugo bundle's resources: those that its front matter names, then those that its files do. */
function bundled(post: Post): string[] {
  const named = [post.value('resources')]
    .flat()
    .filter((resource) => HERO_RESOURCE.test(`${inside(resource, 'name') ?? inside(resource, 'src')}`))
  const files = /^index\./.test(basename(post.path)) ? readdirSync(post.folders[0]!).sort() : []
  const isHero = (file: string): boolean => PICTURE_FILE.test(file) && file.search(HERO_RESOURCE) === 0
  return [...textsIn(named, ['src']), ...files.filter(isHero)]
}

/** What may be a post's picture of that name, as it was typed, the likeliest first. A switch or a colour is not. */
export function picturesNamed(name: string, post: Post): string[] {
  const typed = textsIn(post.values(name, ...(name === 'image' ? usual('image') : [])), PICTURE_KEYS)
  return [...typed, ...(name === 'image' ? bundled(post) : [])].filter((src) => /\/|\.[a-z]/i.test(src))
}
