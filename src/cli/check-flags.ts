import { Problem } from '../problem.ts'
import { requestFor } from './card.ts'
import type { Project } from './config.ts'
import type { CardValues } from './flags.ts'

/** Makes a bad flag one error, and not one for each file. What the flags lack, the files may have. */
export function checkFlags(flags: CardValues, project: Project): void {
  try {
    requestFor({ title: 'any', ...flags }, project)
  } catch (error) {
    if (!(error instanceof Problem && error.code.startsWith('missing_'))) throw error
  }
}
