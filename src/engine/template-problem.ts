import { Problem } from '../problem.ts'

export function templateProblem(message: string): Problem {
  return new Problem(500, 'invalid_template', `The template is at fault: ${message}`)
}
