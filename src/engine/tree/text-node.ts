import type { JSXNode } from 'satori/jsx'
import { quoted } from '../../problem.ts'
import { parseColour, parseTint } from '../../raster/colour.ts'
import { familiesIn, parseWeight } from '../fonts/descriptors.ts'

import { templateProblem } from '../template-problem.ts'
import type { LayoutStyle } from './layout-style.ts'
import { type Part, type SpanStyle, type StyledRange, spansOf } from './text-spans.ts'

export interface TextProps {
  /** The font size in pixels; the largest, when `minSize` is given. In HTML it is inherited by default. */
  size?: number
  minSize?: number
  /** By default that of the element around it, or black. */
  color?: string
  /** As CSS's `font-family`: the name of a given font, or a list of them. */
  family?: string
  /** From 1 to 1000. Default 400, or 700 with `bold`. */
  weight?: number
  bold?: boolean
  /** A font with no italic is slanted. */
  italic?: boolean
  /** A language tag, for the letters that differ from one language to another. */
  lang?: string
  /** A multiple of the size, raised for scripts that need more room. Default 1.3. */
  lineHeight?: number
  maxLines?: number
  /** Extra space between letters, in ems. */
  tracking?: number
  /** `start`, the default, is the right side on a right-to-left card or for right-to-left text. */
  align?: 'start' | 'center' | 'end'
  /** Evens out the lines. */
  balance?: boolean
  /** How text that does not fit ends. Default `ellipsis`. */
  overflow?: 'ellipsis' | 'fade'
  /** Any CSS. A style beyond a frame's layout sends the design down HTML's path. */
  style?: LayoutStyle & Record<string, unknown>
  class?: string
  className?: string
  tw?: string
  /** Text, which may hold `<span>`, `<b>`, `<strong>`, `<i>` and `<em>`. */
  children?: JSXNode
}

/** `spans` is there only if some of the text has a style of its own, and then covers all of it. */
export type TextNode = Omit<TextProps, 'children' | 'style'> & {
  kind: 'text'
  text: string
  size: number
  color: string
  opacity?: number
  spans?: StyledRange[]
  /** It asks for more than regular and bold, where a browser's defaults apply, and so has the bundled typefaces. */
  hasTypefaces?: boolean
  style?: LayoutStyle
}

export type { SpanStyle }

/** A colour that only the HTML around a `Text` can tell. */
export const INHERITED_COLOUR = /^(?:inherit|currentcolor)$|var\(/i

export function checkTextProps({ color, size, weight }: TextProps): void {
  if (
    color !== undefined &&
    !INHERITED_COLOUR.test(color) &&
    !parseTint(String(color)) &&
    !parseColour(String(color))
  )
    throw templateProblem(`<Text> needs a CSS color, not ${quoted(String(color))}.`)
  if (size !== undefined && !(size >= 1 && size <= 2000))
    throw templateProblem('<Text> needs a size from 1 to 2000.')
  if (weight !== undefined && !parseWeight(weight))
    throw templateProblem(`<Text> needs a weight from 1 to 1000, not ${quoted(String(weight))}.`)
}

const namesFace = ({ families, italic, weight }: SpanStyle): boolean =>
  Boolean(families || italic) || (weight !== 400 && weight !== 700)

/** A `Text` in a frame. Empty text gives no node. */
export function textNode(
  { children: _, ...props }: TextProps,
  parts: readonly Part[],
  likeBrowser: boolean,
): TextNode | undefined {
  checkTextProps(props)
  const written = String(props.color ?? 'black')
  const { colour: color, opacity = 1 } = parseTint(written) ?? { colour: parseColour(written)! }
  const style = spanStyleOf(props)
  const content = spansOf(parts, style)
  if (!content.text) return undefined
  const node: TextNode = { kind: 'text', ...props, size: props.size!, color, ...content }
  if (opacity < 1) node.opacity = opacity
  if (likeBrowser && (content.spans ?? [style]).some(namesFace)) node.hasTypefaces = true
  return node
}

/** The style of the text outside any span. */
export function spanStyleOf({
  family,
  weight,
  bold,
  italic,
  lang,
}: Omit<TextProps, 'children' | 'style'>): SpanStyle {
  const families = family ? familiesIn(String(family)) : undefined
  return { weight: parseWeight(weight) ?? (bold ? 700 : 400), families, italic, lang }
}
