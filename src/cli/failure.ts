import { Problem } from '../problem.ts'

/** A failure that the user can mend. Its message is all that is shown. */
export class CommandFailure extends Error {}

/** The sentence to show for an error that was foreseen, or that the system gave. Any other is a bug, and is thrown on. */
export function reasonOf(error: unknown): string {
  // Here the template's author is the reader, and may see what the Worker would only log.
  if (error instanceof Problem && error.code === 'data_unavailable') return `${error.message} ${error.cause}`
  const fromNode = error instanceof Error && 'code' in error && typeof error.code === 'string'
  if (error instanceof CommandFailure || error instanceof Problem || fromNode) return error.message
  throw error
}
