import { LineBreaker } from 'linebreak'

const THAI = /\p{sc=Thai}/u
const KANA = /[\p{sc=Hiragana}\p{sc=Katakana}]/u
/** Korean wraps between words. */
const INSIDE_KOREAN_WORD = /^(?:\p{sc=Hangul}[\p{L}\p{N}]|[\p{L}\p{N}]\p{sc=Hangul})$/u
/** Japanese reads best with a word, its endings and its particle on one line. */
const INSIDE_JAPANESE_PHRASE = /^(?:[\p{L}\p{N}]\p{sc=Hiragana}|[\p{sc=Katakana}ー]{2}|\p{sc=Han}{2})$/u
const LONGEST_PHRASE = 8
/** "a/b" stays whole; only something as long as a URL breaks at its slashes. */
const LONGEST_UNBROKEN_PATH = 20
const BEFORE_A_UNIT = /^\d [%\p{Sc}](?: |$)/u

let thaiWords: Intl.Segmenter | undefined

function wordLengthAt(text: string, position: number): number {
  return `${text} `.indexOf(' ', position) - text.lastIndexOf(' ', position) - 1
}

/** The indices in `text` at which a line may start. */
export function breaksIn(text: string): Set<number> {
  const breaks = new Set<number>()
  const japanese = KANA.test(text)
  let last = 0
  for (const { position } of new LineBreaker(text)) {
    if (text[position - 1] === ' ') {
      if (BEFORE_A_UNIT.test(text.slice(position - 2, position + 2))) continue
    } else {
      if (text[position - 1] === '/' && wordLengthAt(text, position) <= LONGEST_UNBROKEN_PATH) continue
      const pair = text.slice(position - 1, position + 1)
      if (INSIDE_KOREAN_WORD.test(pair)) continue
      if (japanese && position - last < LONGEST_PHRASE && INSIDE_JAPANESE_PHRASE.test(pair)) continue
    }
    breaks.add(position)
    last = position
  }
  if (THAI.test(text)) {
    // Thai has no spaces between words, so it takes a dictionary.
    thaiWords ??= new Intl.Segmenter('th', { granularity: 'word' })
    for (const { index, isWordLike } of thaiWords.segment(text)) {
      if (isWordLike && THAI.test(text[index]!) && THAI.test(text[index - 1] ?? '')) breaks.add(index)
    }
  }
  return breaks
}
