import { parseCss } from '../run.ts'

/** Keywords and plain strings are always valid. Tailwind's `--tw-content` is nearly always one of them. */
const NEEDS_NO_PARSING = /^(?:|none|normal|inherit|initial|unset|revert|"[^"\\\n]*"|'[^'\\\n]*')$/i

/** Whether Satori's parser reads a value of `content`. */
export function isContent(value: string): boolean {
  if (NEEDS_NO_PARSING.test(value)) return true
  const [rule] = parseCss(`a{content:${value}}`)
  return !Array.isArray(rule) && Boolean(rule?.b?.length)
}
