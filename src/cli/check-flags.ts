import { Problem } from '../problem.ts'
import { parseImageRequest } from '../sites/guesses.ts'
import type { Project } from './config.ts'
import type { CardValues } from './flags.ts'

/** Makes a bad flag one error, and not one for each file. What the flags lack, the files may have. */
export function checkFlags(flags: CardValues, { design }: Project): void {
  try {
    parseImageRequest((name) => flags[name] ?? (name === 'title' ? 'any' : undefined), design)
  } catch (error) {
    if (!(error instanceof Problem && error.code.startsWith('missing_'))) throw error
  }
}
