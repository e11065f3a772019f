import type { JSXNode } from 'satori/jsx'
import { quoted } from '../../problem.ts'
import { parseColour } from '../../raster/colour.ts'
import type { Markup } from '../markup.ts'
import { templateProblem } from '../template-problem.ts'
import { cleanText } from '../text/clean.ts'
import type { LayoutStyle } from './layout-style.ts'

export interface TextProps {
  /** The font size in pixels; the largest, when `minSize` is given. */
  size: number
  minSize?: number
  color: string
  bold?: boolean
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
  children?: JSXNode
}

export type TextNode = { kind: 'text'; text: string } & Omit<TextProps, 'children'>

/** Checks a `<Text>`. Empty text gives no node. */
export function textNode(
  { children: _, ...props }: TextProps,
  parts: readonly Markup[],
): TextNode | undefined {
  if (parts.some((part) => typeof part !== 'string')) throw templateProblem('<Text> holds only text.')
  const color = parseColour(String(props.color))
  if (!color) throw templateProblem(`<Text> needs an opaque color, not ${quoted(String(props.color))}.`)
  if (!(props.size >= 1 && props.size <= 2000)) throw templateProblem('<Text> needs a size from 1 to 2000.')
  const text = cleanText(parts.join(''))
  return text ? { kind: 'text', ...props, color, text } : undefined
}
