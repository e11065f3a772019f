import type { FontSet, Letter } from '../../fonts/font-set.ts'
import type { TextStyle } from '../style.ts'
import type { Item } from './item.ts'
import { inCase, upperCase } from './letter-case.ts'
import { collapsedTexts } from './white-space.ts'

export interface SizedLetter extends Letter {
  /** It is a made-up small capital: a capital at a smaller size. */
  isSmall?: boolean
}

/** An item, and the part of the paragraph's text that is its own. */
export interface Stretch {
  item: Item
  from: number
  to: number
  letters: readonly SizedLetter[]
}

/** A paragraph as one text. An atomic box is U+FFFC in it, and a forced break is a newline. */
export interface Content {
  text: string
  stretches: Stretch[]
}

const STAND_INS: Partial<Record<Item['kind'], string>> = { atomic: '\ufffc', break: '\n' }
const NO_LETTERS: readonly Letter[] = []
/** A letter and an apostrophe are enough to tell whether a word has begun. */
const CASE_CONTEXT = 3

function smallCapital(letter: Letter, style: TextStyle, fonts: FontSet): SizedLetter[] {
  if (!letter.face || letter.face.hasFeature('smcp')) return [letter]
  const capital = upperCase(letter.text, style)
  if (capital === letter.text) return [style.smallCaps === 'all' ? { ...letter, isSmall: true } : letter]
  return fonts.letters(capital, style.font).map((each) => ({ ...each, isSmall: true }))
}

function lettersOf(text: string, style: TextStyle, fonts: FontSet): SizedLetter[] {
  const letters = fonts.letters(text, style.font)
  return style.smallCaps && style.synthesis.includes('small-caps')
    ? letters.flatMap((letter) => smallCapital(letter, style, fonts))
    : letters
}

/** Collapses white space, changes case and chooses fonts. Asking also tells `fonts` which files to load. */
export function contentOf(items: readonly Item[], fonts: FontSet): Content {
  const texts = collapsedTexts(items)
  let text = ''
  let before = ''
  const stretches = items.map((item, at): Stretch => {
    const from = text.length
    const written = texts[at] || (STAND_INS[item.kind] ?? '')
    const letters =
      item.kind === 'text' && written
        ? lettersOf(inCase(written, item.style, before), item.style, fonts)
        : NO_LETTERS
    // A letter that no font has is replaced, so the text is made of the letters that came back.
    text += item.kind === 'text' ? letters.map((letter) => letter.text).join('') : written
    if (written) before = (before + written.slice(-CASE_CONTEXT)).slice(-CASE_CONTEXT)
    return { item, from, to: text.length, letters }
  })
  return { text, stretches }
}
