import type { NestedBlock } from './blocks.ts'

export interface Declaration {
  /** In lower case, unless it is a custom property. */
  name: string
  /** Without its `!important`. */
  value: string
  important: boolean
}

const IMPORTANT = /!\s*important$/i

export const isImportant = (value: unknown): boolean => typeof value === 'string' && IMPORTANT.test(value)

export const withoutImportant = (value: string): string =>
  IMPORTANT.test(value) ? value.replace(IMPORTANT, '').trimEnd() : value

/** The declarations among the blocks of a rule's body. Nested rules, and text that has no name and colon, are passed over. */
export function declarationsAmong(blocks: readonly NestedBlock[]): Declaration[] {
  return blocks.flatMap(({ prelude, inner }) => {
    const colon = prelude.search(/[:(["']/)
    if (inner || prelude[colon] !== ':') return []
    const [name, value] = [prelude.slice(0, colon).trim(), prelude.slice(colon + 1).trim()]
    return {
      name: name.startsWith('--') ? name : name.toLowerCase(),
      value: withoutImportant(value),
      important: isImportant(value),
    }
  })
}
