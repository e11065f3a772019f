const GREETING =
  /^[^\p{L}]*(?:(?:hi|hiya|hello|hey|howdy|ahoy|dear|greetings|welcome|good (?:morning|afternoon|evening|day|news)|happy (?:new year|\w+day)|bonjour|salut|hola|hallo|moin|ciao|olá|oi|hej|привет|здравствуйте|всем привет)(?!\p{L})|你好|您好|大家好|(?:みなさん|皆さん)?、?こんにちは|こんばんは|안녕하세요)/iu
/** A greeting with more words than this goes on to say something. */
const GREETING_WORDS = 5
/** A paragraph with fewer words is a label or an exclamation, and serves only if there is no other. */
const SENTENCE_WORDS = 4

/** Latin, Greek, Cyrillic and punctuation. Their words need no segmenter, which takes 15 ms to make. */
const SPACED = /^[\0-\u052f\u1e00-\u206f]*$/
const WORD = /[\p{L}\p{Nd}](?:[\p{L}\p{M}\p{Nd}_\xad]|(?<=\p{L})['’.:·](?=\p{L})|(?<=\d)['’.,;](?=\d))*/gu

let segmenter: Intl.Segmenter | undefined

export function hasWords(text: string, count: number): boolean {
  if (SPACED.test(text)) return (text.match(WORD)?.length ?? 0) >= count
  segmenter ??= new Intl.Segmenter(undefined, { granularity: 'word' })
  let found = 0
  for (const { isWordLike } of segmenter.segment(text)) if (isWordLike && ++found >= count) return true
  return false
}

const isGreeting = (text: string): boolean => GREETING.test(text) && !hasWords(text, GREETING_WORDS + 1)

/** Whether a page's paragraph is prose, and not a label, a version or a date. */
export const isSentence = (text: string): boolean =>
  /\p{L}[.!?。！？]$/u.test(text) || hasWords(text, SENTENCE_WORDS + 1)

/** A paragraph less the words that lead in to a list or an example, which a card does not have. */
export function withoutLeadIn(text: string): string {
  if (!/[:：]$/.test(text)) return text
  const [sentences] = /^.*(?:[\p{Ll}\d)]{2}[.!?](?= \p{Lu})|[。！？])/u.exec(text) ?? []
  return sentences && hasWords(sentences, SENTENCE_WORDS) ? sentences : text.replace(/[\s:：]+$/, '…')
}

/** The first paragraph that says more than a greeting. */
export function summaryAmong(paragraphs: string[]): string | undefined {
  const telling = paragraphs.filter((text) => /\p{L}/u.test(text) && !isGreeting(text))
  const summary = telling.find((text) => hasWords(text, SENTENCE_WORDS)) ?? telling[0]
  return summary && withoutLeadIn(summary)
}
