import { quoted } from '../../problem.ts'
import { type Colour, parseColour } from '../../raster/colour.ts'
import { familiesIn, parseWeight } from '../fonts/descriptors.ts'
import type { FontChoice, FontSet } from '../fonts/font-set.ts'
import { graphemesOf } from '../fonts/graphemes.ts'
import { templateProblem } from '../template-problem.ts'
import { cleanPieces, cleanText } from './clean.ts'
import type { StyledLetter } from './clusters.ts'

export interface TextStyle extends FontChoice {
  colour?: Colour
}

/** The style of the text from the end of the span before it up to `end`. */
export interface Span extends TextStyle {
  end: number
}

const SOFT_HYPHEN = '\u00ad'
const ELEMENTS = ['span', 'b', 'strong', 'i', 'em']

/** CSS's steps for `bolder` and `lighter`. */
export const bolder = (weight: number): number =>
  weight < 350 ? 400 : weight < 550 ? 700 : Math.max(weight, 900)
export const lighter = (weight: number): number =>
  weight < 550 ? Math.min(weight, 100) : weight < 750 ? 400 : 700

/** What each property makes of a value, or nothing if it cannot read it. */
const PROPERTIES: Record<string, (value: string, outer: TextStyle) => Partial<TextStyle> | undefined> = {
  color(value) {
    const colour = parseColour(value)
    return colour ? { colour } : undefined
  },
  fontWeight(value, { weight: outer }) {
    const weight =
      value === 'bolder' ? bolder(outer) : value === 'lighter' ? lighter(outer) : parseWeight(value)
    return weight ? { weight } : undefined
  },
  fontStyle: (value) =>
    /^(?:normal|italic|oblique)\b/.test(value) ? { italic: value !== 'normal' } : undefined,
  fontFamily: (value) => ({ families: familiesIn(value) }),
}

/** What a `Text` holds: words, and elements around them. */
export type Part = string | Inline
interface Inline {
  type: string
  props: Record<string, unknown> & { style?: Record<string, unknown>; children?: Part[] | string }
}

function styleInside({ type, props }: Inline, outer: TextStyle): TextStyle {
  if (!ELEMENTS.includes(type))
    throw templateProblem(`<Text> holds only text, <span>, <b>, <strong>, <i> and <em>, not <${type}>.`)
  if (props.tw || typeof props.style === 'string')
    throw templateProblem(`a <${type}> in <Text> is styled by a style object alone.`)
  const style = { ...outer }
  if (type === 'b' || type === 'strong') style.weight = bolder(outer.weight)
  if (type === 'i' || type === 'em') style.italic = true
  if (props.lang) style.lang = String(props.lang)
  for (const [name, value] of Object.entries(props.style ?? {})) {
    if (value === undefined || value === null || value === 'inherit') continue
    if (!Object.hasOwn(PROPERTIES, name))
      throw templateProblem(
        `a <${type}> in <Text> takes ${Object.keys(PROPERTIES).join(', ')}, not ${quoted(name)}.`,
      )
    const change = PROPERTIES[name]!(String(value).trim(), outer)
    if (!change)
      throw templateProblem(`a <${type}> in <Text> cannot have the ${name} ${quoted(String(value))}.`)
    Object.assign(style, change)
  }
  return style
}

function piecesOf(parts: readonly Part[], style: TextStyle): { text: string; style: TextStyle }[] {
  return parts.flatMap((part) =>
    typeof part === 'string'
      ? { text: part, style }
      : piecesOf([part.props.children ?? []].flat(), styleInside(part, style)),
  )
}

/** The clean text of some markup, and its spans if it has elements. A grapheme has the style that it starts in. */
export function spansOf(parts: readonly Part[], outer: TextStyle): { text: string; spans?: Span[] } {
  if (parts.every((part) => typeof part === 'string')) return { text: cleanText(parts.join('')) }
  const pieces = piecesOf(parts, outer)
  const { text, ends } = cleanPieces(pieces.map((piece) => piece.text))
  const graphemes = graphemesOf(text)
  const spans: Span[] = []
  let [end, next] = [0, 0]
  for (const [index, { style }] of pieces.entries()) {
    const start = end
    while (end < ends[index]!) end += graphemes[next++]!.length
    if (end > start) spans.push({ ...style, end })
  }
  return { text, spans }
}

export function styledLetters(text: string, style: TextStyle, fonts: FontSet): StyledLetter[] {
  const letters = fonts.letters(text, style)
  const hyphen = text.includes(SOFT_HYPHEN) ? spareLetter('-', style, fonts) : undefined
  if (!style.colour && !style.italic && !hyphen) return letters
  return letters.map((letter) => ({
    ...letter,
    colour: style.colour,
    slanted: style.italic && !letter.face?.metrics.italic ? true : undefined,
    hyphen: letter.text === SOFT_HYPHEN ? hyphen : undefined,
  }))
}

/** A hyphen or an ellipsis. It may never be shown, so it does not count as missing. */
export function spareLetter(text: string, style: TextStyle, fonts: FontSet): StyledLetter {
  const wasMissing = fonts.missing.has(text)
  const [letter] = styledLetters(text, style, fonts)
  if (!wasMissing) fonts.missing.delete(text)
  return letter!
}
