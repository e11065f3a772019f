const letters = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '') || text

/** Whether two texts differ only in case, spaces and punctuation. */
export const sameWords = (one: string, other: string | undefined): boolean =>
  other !== undefined && letters(one) === letters(other)
