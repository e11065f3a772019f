import { LineBreaker } from 'linebreak'
import { HANGUL, KANA } from '../fonts/scripts.ts'

/** Thai, Lao, Myanmar and Khmer have no spaces between words, so they take a dictionary. */
export const UNSPACED = /[\u0e01-\u0e3a\u0e40-\u0eff\u1000-\u109f\u1780-\u17ff]/
/** Marks of repetition and abbreviation, which stay with their word. */
const ENDS_A_WORD = /[ๆฯໆຯៗ]/
/** Korean wraps between words. */
const INSIDE_KOREAN_WORD = /^(?:\p{sc=Hangul}[\p{L}\p{N}]|[\p{L}\p{N}]\p{sc=Hangul})$/u
/** Japanese reads best with a word, its endings and its particle on one line. */
const INSIDE_JAPANESE_PHRASE = /^(?:[\p{L}\p{N}]\p{sc=Hiragana}|[\p{sc=Katakana}ー]{2}|\p{sc=Han}{2})$/u
const LONGEST_PHRASE = 8
/** "a/b" stays whole; only something as long as a URL breaks at its slashes. */
const LONGEST_UNBROKEN_PATH = 20
const DIGIT = /\d/
const BEFORE_A_UNIT = /^\d [%\p{Sc}](?: |$)/u

let words: Intl.Segmenter | undefined

function dictionaryBreaks(text: string): number[] {
  if (!UNSPACED.test(text)) return []
  words ??= new Intl.Segmenter('th', { granularity: 'word' })
  const breaks: number[] = []
  for (const { index, isWordLike } of words.segment(text)) {
    const [before, first] = [text[index - 1] ?? '', text[index]!]
    if (isWordLike && UNSPACED.test(before) && UNSPACED.test(first) && !ENDS_A_WORD.test(first))
      breaks.push(index)
  }
  return breaks
}

/** The text with U+200B between the words of Thai, Lao, Khmer and Myanmar, for a line breaker with no dictionary. */
export function withWordBreaks(text: string): string {
  const breaks = dictionaryBreaks(text)
  if (breaks.length === 0) return text
  return [0, ...breaks].map((start, index) => text.slice(start, breaks[index])).join('\u200b')
}

function wordLengthAt(text: string, position: number): number {
  return `${text} `.indexOf(' ', position) - text.lastIndexOf(' ', position) - 1
}

/** The indices in `text` at which a line may start. */
export function breaksIn(text: string): Set<number> {
  const breaks = new Set<number>()
  const japanese = KANA.test(text)
  const korean = HANGUL.test(text)
  let last = 0
  for (const { position } of new LineBreaker(text)) {
    if (text[position - 1] === ' ') {
      if (DIGIT.test(text[position - 2] ?? '') && BEFORE_A_UNIT.test(text.slice(position - 2, position + 2)))
        continue
    } else {
      if (text[position - 1] === '/' && wordLengthAt(text, position) <= LONGEST_UNBROKEN_PATH) continue
      const pair = text.slice(position - 1, position + 1)
      if (korean && INSIDE_KOREAN_WORD.test(pair)) continue
      if (japanese && position - last < LONGEST_PHRASE && INSIDE_JAPANESE_PHRASE.test(pair)) continue
    }
    breaks.add(position)
    last = position
  }
  for (const index of dictionaryBreaks(text)) breaks.add(index)
  return breaks
}
