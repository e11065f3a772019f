import { quoted } from '../../problem.ts'
import { type Colour, parseColour } from '../../raster/colour.ts'
import { familiesIn, parseWeight } from '../fonts/descriptors.ts'
import type { FontChoice } from '../fonts/font-set.ts'
import { graphemesOf } from '../fonts/graphemes.ts'
import { bolder, lighter } from '../fonts/weights.ts'
import { templateProblem } from '../template-problem.ts'
import { cleanPieces, cleanText } from '../text/clean.ts'

export interface SpanStyle extends FontChoice {
  colour?: Colour
}

/** The style of the text from the end of the span before it up to `end`. */
export interface StyledRange extends SpanStyle {
  end: number
}

const ELEMENTS = ['span', 'b', 'strong', 'i', 'em']

/** What each property makes of a value, or nothing if it cannot read it. */
const PROPERTIES: Record<string, (value: string, outer: SpanStyle) => Partial<SpanStyle> | undefined> = {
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

export const SPAN_PROPERTIES: readonly string[] = Object.keys(PROPERTIES)

export function checkSpanTag(type: string): void {
  if (!ELEMENTS.includes(type))
    throw templateProblem(`<Text> holds only text, <span>, <b>, <strong>, <i> and <em>, not <${type}>.`)
}

function styleInside({ type, props }: Inline, outer: SpanStyle): SpanStyle {
  checkSpanTag(type)
  const style = { ...outer }
  if (type === 'b' || type === 'strong') style.weight = bolder(outer.weight)
  if (type === 'i' || type === 'em') style.italic = true
  if (props.lang) style.lang = String(props.lang)
  for (const [name, value] of Object.entries(props.style ?? {})) {
    if (value === undefined || value === null || value === 'inherit') continue
    const change = PROPERTIES[name]!(String(value).trim(), outer)
    if (!change)
      throw templateProblem(`a <${type}> in <Text> cannot have the ${name} ${quoted(String(value))}.`)
    Object.assign(style, change)
  }
  return style
}

function piecesOf(parts: readonly Part[], style: SpanStyle): { text: string; style: SpanStyle }[] {
  return parts.flatMap((part) =>
    typeof part === 'string'
      ? { text: part, style }
      : piecesOf([part.props.children ?? []].flat(), styleInside(part, style)),
  )
}

/** The clean text of some markup, and its spans if it has elements. A grapheme has the style that it starts in. */
export function spansOf(parts: readonly Part[], outer: SpanStyle): { text: string; spans?: StyledRange[] } {
  if (parts.every((part) => typeof part === 'string')) return { text: cleanText(parts.join('')) }
  const pieces = piecesOf(parts, outer)
  const { text, ends } = cleanPieces(pieces.map((piece) => piece.text))
  const graphemes = graphemesOf(text)
  const spans: StyledRange[] = []
  let [end, next] = [0, 0]
  for (const [index, { style }] of pieces.entries()) {
    const start = end
    while (end < ends[index]!) end += graphemes[next++]!.length
    if (end > start) spans.push({ ...style, end })
  }
  return { text, spans }
}
