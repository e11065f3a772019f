import type { FontChoice } from './descriptors.ts'
import type { Face } from './face.ts'
import type { Range } from './font-file.ts'

/** One `@font-face` rule, for one card. Its file is read only when a letter needs it. */
export interface DeclaredFont {
  family: string
  weights: Range
  italic: boolean
  /** Gives nothing if the font lacks one of the code points, or has failed to load. After `pending`, call `load`. */
  find(codePoints: readonly number[], choice: FontChoice): Face | 'pending' | undefined
  load(): Promise<void>
}

export const isDeclared = (font: object): font is DeclaredFont =>
  typeof (font as Partial<DeclaredFont> | null)?.find === 'function' && 'family' in font
