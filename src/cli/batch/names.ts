import { Liquid } from 'liquidjs/dist/liquid.browser.mjs'
import { readText } from '../../cards/text-parameter.ts'
import { CommandFailure } from '../failure.ts'

/** File systems allow 255, and a name also gets a number, an ending and a draft's suffix. */
const LONGEST_NAME_BYTES = 200
const FORBIDDEN = /\s*[/\\:*?"<>|]+\s*/g
/** Controls, and the marks that would turn a name around. */
const UNSEEN = /[\p{Cc}\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/gu
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³])(?= *(?:\.|$))/i

/** One name of a file or a folder that Linux, macOS and Windows all take. It may be empty. */
export function safeName(text: string): string {
  const clean = readText(text.toWellFormed()).normalize().replace(UNSEEN, '').replace(FORBIDDEN, '-')
  // The encoder stops before a character that does not fit.
  const { read } = new TextEncoder().encodeInto(clean, new Uint8Array(LONGEST_NAME_BYTES))
  return clean
    .slice(0, read)
    .replace(/^[-. ]+|[-. ]+$/g, '')
    .replace(WINDOWS_DEVICE, '$&_')
}

export interface NamePattern {
  variables: string[]
  /** The path that it gives for these values, or '' if a file would have no name. */
  fill(values: Record<string, unknown>): string
}

/** The value of `--name`. A slash in the pattern makes a folder, and one in a value does not. */
export function namePattern(pattern: string): NamePattern {
  const liquid = new Liquid({
    templates: {},
    strictFilters: true,
    timezoneOffset: 0,
    preserveTimezones: true,
    outputEscape: (value: unknown) => `${value ?? ''}`.replace(FORBIDDEN, '-'),
  })
  try {
    const parsed = liquid.parse(pattern)
    return {
      variables: liquid.globalVariablesSync(parsed),
      fill(values) {
        const names = `${liquid.renderSync(parsed, values)}`.split(/[/\\]/).map(safeName)
        return names.at(-1) ? names.filter(Boolean).join('/') : ''
      },
    }
  } catch (error) {
    throw new CommandFailure(`--name is not valid Liquid: ${(error as Error).message}.`)
  }
}

/** Some file systems see no difference between names that differ in case. */
export const caseless = (name: string): string => name.toLowerCase().toUpperCase()

/** The names, with -2, -3 and so on after each that repeats an earlier one. No row loses a name that is its alone. */
export function withoutClashes(names: readonly string[]): string[] {
  const taken = new Set(names.map(caseless))
  const counts = new Map<string, number>()
  return names.map((name) => {
    let count = (counts.get(caseless(name)) ?? 0) + 1
    while (count > 1 && taken.has(caseless(`${name}-${count}`))) count++
    counts.set(caseless(name), count)
    return count > 1 ? `${name}-${count}` : name
  })
}
