import { templateProblem } from './template-problem.ts'

/** Counts steps, and refuses the design past `most`. A Worker's clock stands still while it computes. */
export function effortLimit(most: number, refusal: string): (steps?: number) => void {
  let left = most
  return (steps = 1) => {
    left -= steps
    if (left < 0) throw templateProblem(refusal)
  }
}
