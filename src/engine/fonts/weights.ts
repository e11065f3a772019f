/** CSS's steps for `bolder` and `lighter`. */
export const bolder = (weight: number): number =>
  weight < 350 ? 400 : weight < 550 ? 700 : Math.max(weight, 900)
export const lighter = (weight: number): number =>
  weight < 550 ? Math.min(weight, 100) : weight < 750 ? 400 : 700
