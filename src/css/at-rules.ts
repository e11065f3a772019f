import { addressIn, CSS_STRING, CSS_URL } from './literals.ts'

/** The parts of `@media screen`: `media` and `screen`. Undefined for a prelude that is a selector. */
export function atRuleOf(prelude: string): { keyword: string; condition: string } | undefined {
  const [, keyword, condition = ''] = /^@([\w-]+)\s*(.*)/s.exec(prelude) ?? []
  return keyword ? { keyword: keyword.toLowerCase(), condition } : undefined
}

export interface Import {
  address: string
  /** The cascade layer that the sheet goes into. It is empty for an anonymous one. */
  layer?: string
  /** Its media query, or nothing. A `supports()` condition is taken to hold. */
  media: string
}

const IMPORT = new RegExp(
  String.raw`^@import\s*(?<literal>${CSS_URL}|${CSS_STRING})\s*(?<layer>layer(?:\((?<name>[^)]*)\))?)?(?<rest>.*)`,
  'is',
)
const SUPPORTS = /^\s*supports\((?:[^()]|\([^()]*\))*\)/i

/** Reads the prelude of an `@import`. Undefined if it names no file. */
export function importOf(prelude: string): Import | undefined {
  const { literal, layer, name = '', rest = '' } = IMPORT.exec(prelude)?.groups ?? {}
  const address = literal && addressIn(literal)
  return address ? { address, layer: layer && name, media: rest.replace(SUPPORTS, '').trim() } : undefined
}
