import { Problem } from '../problem.ts'

export function templateProblem(message: string, cause?: unknown): Problem {
  return new Problem(500, 'invalid_template', `The template is at fault: ${message}`, { cause })
}
