import { existsSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, extname, join, resolve } from 'node:path'
import { LRUCache } from 'lru-cache'
import { decodePost } from '../decode.ts'
import { type Fields, fieldsOf, inside, isTable, textsIn } from './fields.ts'
import { parseData, splitPost } from './front-matter.ts'
import { usual } from './generators.ts'

const DATA_EXTENSIONS = ['.yml', '.yaml', '.json', '.toml']
const ENTRY_FILES = [...DATA_EXTENSIONS, '.md', '.mdx', '/_index.md', '/index.md']
/** What a folder may say for its posts. Its title and its description are its own. */
const INHERITED = ['author', 'authors', 'tags', 'lang', 'draft', 'card']

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false
  } catch {
    return false
  }
}

/** A post's folder and those above it, up to the working folder or the top of its repository. */
export function foldersAbove(path: string): string[] {
  const folder = dirname(resolve(path))
  const isTop = folder === resolve('.') || folder === dirname(folder) || existsSync(join(folder, '.git'))
  return isTop ? [folder] : [folder, ...foldersAbove(folder)]
}

/** A data file of the site's. One that is missing or broken says nothing: it is not ours to judge. */
function readData(path: string): unknown {
  if (!isFile(path)) return undefined
  try {
    const text = decodePost(readFileSync(path), undefined)
    if (/\.mdx?$/.test(path)) return Object.fromEntries(splitPost(text).fields)
    return parseData(text, extname(path) === '.toml' ? 'TOML' : 'YAML')
  } catch {
    return undefined
  }
}

const files = new LRUCache<string, { data: unknown }>({
  max: 5000,
  memoMethod: (path) => ({ data: readData(path) }),
})
const dataIn = (path: string): unknown => files.memo(path).data

/** What the folders above a post say for it, the nearest winning. */
export function inheritedFields(folders: readonly string[]): Fields {
  const tables = folders.flatMap((folder) =>
    usual('folderData').flatMap((name) => {
      const data = dataIn(join(folder, name.replace('*', basename(folder))))
      // A section's own page hands down what it cascades, and its being a draft.
      return name.endsWith('.md') ? [inside(data, 'cascade'), { draft: inside(data, 'draft') }] : [data]
    }),
  )
  const nearest = (key: string): unknown =>
    tables
      .filter(isTable)
      .map((table) => inside(table, key) ?? inside(inside(table, 'params'), key))
      .find((value) => value !== undefined)
  return fieldsOf(Object.fromEntries(INHERITED.map((key) => [key, nearest(key)])))
}

function entryIn(list: unknown, id: string): unknown {
  if (!Array.isArray(list)) return inside(list, id)
  return list.find((entry) => ['id', 'key', 'slug', 'username'].some((key) => inside(entry, key) === id))
}

/** The name that the site gives to the id of an author or a tag. Text that is no such id is a name already. */
export function nameFor(id: string, kind: 'authorLists' | 'tagLists', folders: readonly string[]): string {
  const keys = kind === 'tagLists' ? ['label'] : ['name', 'displayName', 'fullName', 'title']
  for (const list of folders.flatMap((folder) => usual(kind).map((name) => join(folder, name)))) {
    const tables = DATA_EXTENSIONS.map((extension) => dataIn(list + extension))
    const entries = [
      ...tables.map((table) => entryIn(inside(table, 'authors') ?? table, id)),
      ...(/^[\w-]+$/.test(id) ? ENTRY_FILES.map((ending) => dataIn(join(list, id + ending))) : []),
    ]
    const [name] = textsIn(entries.filter(isTable), keys)
    if (name) return name
  }
  return id
}
