/** Thai, Lao, Myanmar and Khmer have no spaces between words, so they take a dictionary. */
export const UNSPACED = /[\u0e01-\u0e3a\u0e40-\u0eff\u1000-\u109f\u1780-\u17ff]/
/** Marks of repetition and abbreviation, which stay with their word. */
const ENDS_A_WORD = /[ๆฯໆຯៗ]/

let segmenter: Intl.Segmenter | undefined

/** Where each word starts, by the runtime's dictionaries. They go by script, whatever the language. */
export function wordStarts(text: string): Set<number> {
  segmenter ??= new Intl.Segmenter('th', { granularity: 'word' })
  const starts = new Set<number>()
  for (const { index, isWordLike } of segmenter.segment(text)) if (isWordLike) starts.add(index)
  return starts
}

export function dictionaryBreaks(text: string): number[] {
  if (!UNSPACED.test(text)) return []
  return [...wordStarts(text)].filter(
    (index) =>
      UNSPACED.test(text[index - 1] ?? '') && UNSPACED.test(text[index]!) && !ENDS_A_WORD.test(text[index]!),
  )
}

/** The text with U+200B between the words of Thai, Lao, Khmer and Myanmar, for a line breaker with no dictionary. */
export function withWordBreaks(text: string): string {
  const breaks = dictionaryBreaks(text)
  if (breaks.length === 0) return text
  return [0, ...breaks].map((start, index) => text.slice(start, breaks[index])).join('\u200b')
}
