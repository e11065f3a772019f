import { existsSync, statSync } from 'node:fs'
import { basename, dirname, extname, join, relative, resolve } from 'node:path'
import { LRUCache } from 'lru-cache'
import { quoted } from '../../problem.ts'
import { readTextFile } from '../decode.ts'
import { type Fields, fieldsOf, inside, isTable, textsIn } from './fields.ts'
import { parseData, splitPost } from './front-matter.ts'
import { usual } from './generators.ts'

const DATA_EXTENSIONS = ['.yml', '.yaml', '.json', '.toml']
const ENTRY_FILES = [...DATA_EXTENSIONS, '.md', '.mdx', '/_index.md', '/index.md']
/** What a folder may say for its posts. Its title and its description are its own. */
const INHERITED = ['author', 'authors', 'tags', 'lang', 'draft', 'card']

const isMarkdown = (path: string): boolean => /\.mdx?$/.test(path)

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

/** Hears of what is amiss in a site's data files. */
type Remark = (remark: string) => void

function readData(path: string): { data?: unknown; fault?: string } {
  if (!isFile(path)) return {}
  try {
    const text = readTextFile(path)
    if (isMarkdown(path)) return { data: Object.fromEntries(splitPost(text).fields) }
    return { data: parseData(text, extname(path) === '.toml' ? 'TOML' : 'YAML', 'It') }
  } catch (error) {
    return {
      fault: `${relative('.', path)} could not be read, and the card goes without what it says. ${(error as Error).message}`,
    }
  }
}

const files = new LRUCache<string, ReturnType<typeof readData>>({ max: 5000, memoMethod: readData })

/** A data file of the site's. One that is broken fails no post, since it is the generator's to judge. */
function dataIn(path: string, remark: Remark): unknown {
  const { data, fault } = files.memo(path)
  if (fault) remark(fault)
  return data
}

/** What the folders above a post say for it, the nearest winning. */
export function inheritedFields(folders: readonly string[], remark: Remark): Fields {
  const tables = folders.flatMap((folder) =>
    usual('folderData').flatMap((name) => {
      const data = dataIn(join(folder, name.replace('*', basename(folder))), remark)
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
export function nameFor(
  id: string,
  kind: 'authorLists' | 'tagLists',
  folders: readonly string[],
  remark: Remark,
): string {
  const keys = kind === 'tagLists' ? ['label'] : ['name', 'displayName', 'fullName']
  let nameless: string | undefined
  for (const list of folders.flatMap((folder) => usual(kind).map((name) => join(folder, name)))) {
    const listed = DATA_EXTENSIONS.map((extension) => {
      const table = dataIn(list + extension, remark)
      return { path: list + extension, entry: entryIn(inside(table, 'authors') ?? table, id) }
    })
    const ownFiles = /^[\w-]+$/.test(id) ? ENTRY_FILES.map((ending) => join(list, id + ending)) : []
    for (const { path, entry } of [
      ...listed,
      ...ownFiles.map((path) => ({ path, entry: dataIn(path, remark) })),
    ]) {
      if (!isTable(entry)) continue
      // The `title` of an author's page is a name, but in a data file it is a job.
      const [name] = textsIn(entry, isMarkdown(path) ? [...keys, 'title'] : keys)
      if (name) return name
      nameless ??= relative('.', path)
    }
  }
  if (nameless && kind === 'authorLists')
    remark(`${nameless} gives the author ${quoted(id)} no name, so the card shows that id.`)
  return id
}
