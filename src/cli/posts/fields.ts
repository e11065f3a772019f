import { CommandFailure } from '../failure.ts'

export type Fields = ReadonlyMap<string, unknown>

export const isTable = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)

const plainKey = (key: string): string =>
  key
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]/g, '')

/** Whether two values for a key would leave the card in doubt. Generators let the others pass, and so do we. */
export const mustBeSingle = (key: string): boolean =>
  ['title', 'description', 'date', 'author', 'draft'].includes(plainKey(key))

/** A table by its keys in lower case, less spaces, dashes and underscores. */
export function fieldsOf(table: object): Fields {
  const fields = new Map<string, unknown>()
  for (const [key, value] of Object.entries(table)) {
    const name = plainKey(key)
    if (!fields.has(name)) fields.set(name, value)
    else if (mustBeSingle(key) && JSON.stringify(fields.get(name)) !== JSON.stringify(value))
      throw new CommandFailure(`The front matter has "${key}" twice, spelled in two ways. Keep one.`)
  }
  return fields
}

/** The value under a key, however that is spelled, in a table. Anything else has none. */
export const inside = (table: unknown, key: string): unknown =>
  isTable(table) ? Object.entries(table).find(([name]) => plainKey(name) === plainKey(key))?.[1] : undefined

/** The value at a path of keys, such as `taxonomies.tags`. */
export function valueAt(fields: Fields, path: string): unknown {
  const [first = '', ...rest] = path.split('.')
  return rest.reduce(inside, fields.get(plainKey(first)))
}

/** The texts in a value or a list of values. A table stands for the first of `innerKeys` that it has. */
export function textsIn(value: unknown, innerKeys: readonly string[] = []): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => textsIn(item, innerKeys))
  if (isTable(value))
    return innerKeys.map((key) => textsIn(inside(value, key), innerKeys)).find(({ length }) => length) ?? []
  const text = value instanceof Date ? value.toISOString() : `${value ?? ''}`.trim()
  return /^(?:~|null|)$/.test(text) ? [] : [text]
}
