import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { type Fields, valueAt } from './fields.ts'
import { splitPost } from './front-matter.ts'
import { hasHabit, usual } from './generators.ts'
import { foldersAbove, inheritedFields, nameFor } from './site-files.ts'

/** A Markdown file in its site. */
export class Post {
  /** From the working folder, with slashes. */
  readonly path: string
  readonly body: string
  /** Its own folder first. */
  readonly folders: string[]
  /** What is amiss in the site's data files that it draws on. */
  readonly remarks = new Set<string>()
  /** Its front matter, then what its folders say. */
  readonly #sources: Fields[]

  constructor(path: string, text: string) {
    const { fields, body } = splitPost(text)
    this.path = path
    this.body = body
    this.folders = foldersAbove(path)
    this.#sources = [fields, inheritedFields(this.folders, (remark) => this.remarks.add(remark))]
  }

  /** The values under these keys, at the top of the front matter or among the site's own keys, the likeliest first. */
  values(...keys: string[]): unknown[] {
    const tables = ['', ...usual('ownKeys').map((table) => `${table}.`)]
    const paths = tables.flatMap((table) => keys.map((key) => table + key))
    return this.#sources
      .flatMap((fields) => paths.map((path) => valueAt(fields, path)))
      .filter((value) => value !== undefined)
  }

  /** The value at the top of the front matter, or else the one that a folder gives. */
  value(key: string): unknown {
    return this.#sources.map((fields) => valueAt(fields, key)).find((value) => value !== undefined)
  }

  /** The keys at the top of the front matter, in lower case and less their dashes. */
  get keys(): string[] {
    return [...this.#sources[0]!.keys()]
  }

  /** The name that the site gives to the id of an author or a tag. */
  nameFor(id: string, kind: 'authorLists' | 'tagLists'): string {
    return nameFor(id, kind, this.folders, (remark) => this.remarks.add(remark))
  }

  generator(habit: Parameters<typeof hasHabit>[0]): boolean {
    return hasHabit(habit, this.path, (file) => this.folders.some((folder) => existsSync(join(folder, file))))
  }
}
