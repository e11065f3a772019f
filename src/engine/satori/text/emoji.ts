import type { FontSet } from '../../fonts/font-set.ts'
import { graphemesOf } from '../../fonts/graphemes.ts'

export interface Emoji {
  text: string
  /** Of its SVG. */
  body: string
}

export const MAYBE_EMOJI = /\p{Extended_Pictographic}|\p{Regional_Indicator}|\u20e3/u
/** Unicode keeps these for future emoji, so even old tables take each for one whole picture. */
const FIRST_STAND_IN = 0x1fc00
const MOST_STAND_INS = 0x1fffd - FIRST_STAND_IN + 1
const STAND_IN = /[\u{1fc00}-\u{1fffd}]/gu

/** The emoji of one design. Satori draws each as an `<image>`, and would part a new one from its skin tone. */
export class EmojiSet {
  /** By the character that Satori sees, which is also the image's `href`. */
  readonly known = new Map<string, Emoji>()
  readonly #standIns = new Map<string, string>()
  readonly #fonts: FontSet

  constructor(fonts: FontSet) {
    this.#fonts = fonts
  }

  /** Text with one character in place of each emoji whose picture is at hand. */
  replace(text: string): string {
    if (!MAYBE_EMOJI.test(text)) return text
    const replaced = graphemesOf(text).map((grapheme) => {
      const body = MAYBE_EMOJI.test(grapheme) && this.#fonts.letters(grapheme, { weight: 400 })[0]!.emoji
      const hasRoom = this.#standIns.size < MOST_STAND_INS || this.#standIns.has(grapheme)
      if (!body || !hasRoom) return grapheme
      const standIn =
        this.#standIns.get(grapheme) ?? String.fromCodePoint(FIRST_STAND_IN + this.#standIns.size)
      this.#standIns.set(grapheme, standIn)
      this.known.set(standIn, { text: grapheme, body })
      return standIn
    })
    return replaced.join('')
  }

  restore(text: string): string {
    return this.#standIns.size > 0
      ? text.replace(STAND_IN, (standIn) => this.known.get(standIn)?.text ?? standIn)
      : text
  }
}
