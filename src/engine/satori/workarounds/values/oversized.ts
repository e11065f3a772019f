import { blanked } from '../../../../css/literals.ts'

/** The regular expressions that read a value take quadratic time in the length of a word. */
const LONGEST_WORD = 256
/** A font is read again for every element that inherits it. */
const LONGEST_FONT = 4096

/** Whether a value would take far longer to read than any real one. It is then invalid. */
export function isOversized(name: string, value: string): boolean {
  if (value.length <= LONGEST_WORD) return false
  if (name.startsWith('font') && value.length > LONGEST_FONT) return true
  return blanked(value)
    .split(/[\s,()]+/)
    .some(({ length }) => length > LONGEST_WORD)
}
