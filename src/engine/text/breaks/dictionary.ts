/** Thai, Lao, Myanmar and Khmer have no spaces between words, so they take a dictionary. */
export const UNSPACED = /[\u0e01-\u0e3a\u0e40-\u0eff\u1000-\u109f\u1780-\u17ff]/
/** Marks of repetition and abbreviation, which stay with their word. */
const ENDS_A_WORD = /[ๆฯໆຯៗ]/

let segmenter: Intl.Segmenter | undefined

/** By the runtime's dictionaries, which go by script, whatever the language. */
function segmentsOf(text: string): Intl.Segments {
  segmenter ??= new Intl.Segmenter('th', { granularity: 'word' })
  return segmenter.segment(text)
}

export function wordStarts(text: string): Set<number> {
  const starts = new Set<number>()
  for (const { index, isWordLike } of segmentsOf(text)) if (isWordLike) starts.add(index)
  return starts
}

/** Where each word starts, and each space and mark between words. */
export const wordBoundaries = (text: string): number[] => Array.from(segmentsOf(text), ({ index }) => index)

export function dictionaryBreaks(text: string): number[] {
  if (!UNSPACED.test(text)) return []
  return [...wordStarts(text)].filter(
    (index) =>
      UNSPACED.test(text[index - 1] ?? '') && UNSPACED.test(text[index]!) && !ENDS_A_WORD.test(text[index]!),
  )
}
