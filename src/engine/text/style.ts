// What the engine knows of CSS. Lengths are in pixels, at the size that the design gave, before any fitting.
import type { Feature } from '../../../wasm/harfbuzz.ts'
import type { Tint } from '../../raster/colour.ts'
import type { FontChoice } from '../fonts/font-set.ts'
import type { Direction } from './direction.ts'
import type { Habits } from './habits.ts'

/** A function stands for a length with a percentage in it. */
export type Length = number | ((basis: number) => number)

export const pixelsOf = (length: Length, basis: number): number =>
  typeof length === 'number' ? length : length(Number.isFinite(basis) ? basis : 0)

export type WhiteSpace = 'normal' | 'nowrap' | 'pre' | 'pre-wrap' | 'pre-line' | 'break-spaces'

export interface Shadow {
  x: number
  y: number
  blur: number
  /** By default the colour of the text that casts it. */
  tint?: Tint
}

/** One element's `text-decoration`. The text inside that element shares the same object. */
export interface Decoration {
  lines: readonly string[]
  pattern: string
  tint: Tint
  /** Percentages are of the font's size. */
  thickness: Length | 'auto' | 'from-font'
  offset: Length | 'auto'
  position: string
}

export interface TextStyle {
  habits: Habits
  font: FontChoice
  size: number
  /** A multiple of the size. By default the font's own. */
  lineHeight?: number
  features: readonly Feature[]
  /** Which letters are small capitals. */
  smallCaps?: 'lower case' | 'all'
  /** As CSS's `font-synthesis`: what is made up if the font lacks it. */
  synthesis: string
  letterSpacing: number
  wordSpacing: number
  transform?: string
  whiteSpace: WhiteSpace
  /** The distance between tab stops, from the width of a space. */
  tabSize: Length
  wordBreak?: string
  overflowWrap?: string
  lineBreak?: string
  /** What a soft hyphen shows at the end of a line. Without it, no line breaks there. */
  hyphen?: string
  direction: Direction
  /** In vertical text, which letters stand upright. */
  upright?: 'square' | 'all'

  color: Tint
  fill: Tint
  stroke?: { width: number; tint: Tint; isUnderFill: boolean; isInEms: boolean }
  shadows?: { list: readonly Shadow[]; isInEms: boolean }
  decorations: readonly Decoration[]
  skipsInk: boolean
}

export type Alignment = 'start' | 'end' | 'left' | 'right' | 'center' | 'justify' | 'space-around'
export type WritingMode = 'vertical-rl' | 'vertical-lr' | 'sideways-lr'

/** What only the block around the lines says. */
export interface BlockStyle {
  align: Alignment
  /** For the last line, and any before a forced break. */
  alignLast?: Alignment
  /** @vercel/og does not align text that is a flex item and has only one line. */
  keepsLoneLineAtStart?: boolean
  indent: Length
  wrapStyle?: 'balance' | 'pretty'
  /** Whether a line that is too long ends in an ellipsis. */
  cutsLongLines?: boolean
  /** What ends text that is cut. It may be empty. */
  ellipsis: string
  /** The edges of the font that `text-box-trim` cuts the first and the last line to. */
  trimAbove?: string
  trimBelow?: string
  /** The padding and margin above the first line, which ruby may stand in. */
  roomAbove?: number
  writingMode?: WritingMode
}

/** One end of an inline box: its margin, and its border and padding together. */
export interface Edge {
  margin: Length
  inset: Length
}

/** An inline element, or the root box that holds a block's own text. */
export interface InlineBox {
  parent?: InlineBox
  depth: number
  style: TextStyle
  unicodeBidi?: string
  /** A keyword, or a length whose percentages are of the line's height. */
  verticalAlign?: string | Length
  /** Absent if it has no margin, border or padding. */
  edges?: { left: Edge; right: Edge; above: Length; below: Length }
  /** `box-decoration-break: clone`: it has both of its ends on every line. */
  clonesEdges?: boolean
  /** Its place is asked for, as that of a link or of a link's target is. */
  isWatched?: boolean
  /** It is painted, or its place is asked for. A box with edges has fragments in any case. */
  needsFragments?: boolean
  /** The box that this one stands for in the first line's style. */
  original?: InlineBox
}

export const collapsesSpaces = ({ whiteSpace }: TextStyle): boolean =>
  whiteSpace === 'normal' || whiteSpace === 'nowrap' || whiteSpace === 'pre-line'

export const wraps = ({ whiteSpace }: TextStyle): boolean => whiteSpace !== 'nowrap' && whiteSpace !== 'pre'

/** The room that a box's start or end takes in its line. */
export function edgeWidth({ edges, style }: InlineBox, isStart: boolean, basis: number): number {
  const edge = isStart === (style.direction === 'ltr') ? edges?.left : edges?.right
  return edge ? pixelsOf(edge.margin, basis) + pixelsOf(edge.inset, basis) : 0
}
