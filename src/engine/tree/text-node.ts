import type { JSXNode } from 'satori/jsx'
import { quoted } from '../../problem.ts'
import { parseColour, parseTint } from '../../raster/colour.ts'
import { familiesIn, parseWeight } from '../fonts/descriptors.ts'

import { templateProblem } from '../template-problem.ts'
import { type Part, type Span, spansOf, type TextStyle } from '../text/spans.ts'
import type { LayoutStyle } from './layout-style.ts'

export interface TextProps {
  /** The font size in pixels; the largest, when `minSize` is given. */
  size: number
  minSize?: number
  color: string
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
  style?: LayoutStyle
  /** Text, which may hold `<span>`, `<b>`, `<strong>`, `<i>` and `<em>`. */
  children?: JSXNode
}

/** `spans` is there only if some of the text has a style of its own, and then covers all of it. */
export type TextNode = { kind: 'text'; text: string; spans?: Span[]; opacity?: number } & Omit<
  TextProps,
  'children'
>

/** Checks a `<Text>`. Empty text gives no node. */
export function textNode({ children: _, ...props }: TextProps, parts: readonly Part[]): TextNode | undefined {
  const { colour: color, opacity = 1 } = parseTint(String(props.color)) ?? {
    colour: parseColour(String(props.color)),
  }
  if (!color) throw templateProblem(`<Text> needs a CSS color, not ${quoted(String(props.color))}.`)
  if (!(props.size >= 1 && props.size <= 2000)) throw templateProblem('<Text> needs a size from 1 to 2000.')
  if (props.weight !== undefined && !parseWeight(props.weight))
    throw templateProblem(`<Text> needs a weight from 1 to 1000, not ${quoted(String(props.weight))}.`)
  const content = spansOf(parts, styleOf(props))
  return content.text
    ? { kind: 'text', ...props, color, ...(opacity < 1 && { opacity }), ...content }
    : undefined
}

/** The style of the text outside any span. */
export function styleOf({ family, weight, bold, italic, lang }: Omit<TextProps, 'children'>): TextStyle {
  const families = family ? familiesIn(String(family)) : undefined
  return { weight: parseWeight(weight) ?? (bold ? 700 : 400), families, italic, lang }
}
