import { graphemesOf } from '../../fonts/graphemes.ts'
import type { LayoutHost } from '../modules/host.ts'

/** Without a colon or an at sign in a word, where versions of ICU differ, or a space that does not break. */
const PLAIN = /^(?:[ -9;-?A-~·–—‘’“”•…©→]|:(?![a-z]))*$/i
const WORD = /(?:\w|(?<=[a-z])[.'‘’·](?=[a-z])|(?<=\d)[.,;'‘’](?=\d))+| +|./gi

/** What `Intl.Segmenter` gives, which is slow to start and to run. Nothing for words that only it can find. */
export const quickSegments: LayoutHost['segments'] = (text, granularity) => {
  if (granularity === 'grapheme') return graphemesOf(text)
  return PLAIN.test(text) ? (text.match(WORD) ?? []) : undefined
}
