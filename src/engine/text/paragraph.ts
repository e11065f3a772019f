// A paragraph once it is shaped. Its lengths are in pixels at the design's own size, so any other size is arithmetic.

import type { PlacedGlyph } from '../../raster/scene.ts'
import type { Face } from '../fonts/face.ts'
import type { FontSet } from '../fonts/font-set.ts'
import type { Direction } from './direction.ts'
import type { AtomicSize, Item } from './items/item.ts'
import type { BlockStyle, InlineBox, TextStyle } from './style.ts'

/** The smallest part of a text that a line can end on: one or more whole graphemes. Lengths are in ems. */
export interface Cluster {
  readonly text: string
  readonly advance: number
  readonly glyphs: readonly PlacedGlyph[]
  /** The body of its SVG. */
  readonly emoji?: string
}

/** The font that draws a run of clusters. */
export interface Type {
  /** Absent for an emoji, and while the font's file is not at hand. */
  face?: Face
  size: number
  /** It stands upright in vertical text. */
  isUpright?: boolean
}

/** One cluster of a text item, or the whole of any other item. */
export interface Piece {
  /** A `space` vanishes at the end of a line, and a `kept space` hangs past it. */
  kind: 'letter' | 'space' | 'kept space' | 'tab' | Exclude<Item['kind'], 'text'>
  item: Item
  /** Where it starts in the paragraph's text. */
  index: number
  /** A tab's, an atomic box's and an edge's are set anew for each layout. */
  width: number
  level: number
  cluster: Cluster | undefined
  type: Type | undefined
  /** An atomic box as it was last laid out. */
  laidOut?: AtomicSize
  /** For ruby text: the width that it is spread over, and how far that starts before this piece. */
  column?: { width: number; overhang: number }
}

export const styleOf = ({ item }: Piece): TextStyle => (item.kind === 'text' ? item.style : item.box.style)

/** The pieces between two places where a line may break. */
export interface Word {
  from: number
  to: number
  /** The pieces from here on are spaces and edges. */
  contentEnd: number
  width: number
  /** The part of its width that does not count at the end of a line. */
  hang: number
  /** What it gains at the start of a line and at the end of one: repeated edges, and a hyphen. */
  lead: number
  tail: number
  hyphen: Piece | undefined
  /** The room that it needs after other words. */
  need: number
  /** It ends in a forced break. */
  endsLine: boolean
  hasTabs: boolean
}

/** How far a paragraph's ink reaches above and below the baseline, and past either side of a cluster. */
export type InkReach = Record<'above' | 'below' | 'left' | 'right', number>

export interface Paragraph {
  root: InlineBox
  block: BlockStyle
  fonts: FontSet
  direction: Direction
  text: string
  pieces: Piece[]
  words: Word[]
  /** Whether some widths depend on the room, so that its words are measured again for each layout. */
  dependsOnRoom: boolean
  clonesEdges: boolean
  /** Only a title's lines are spaced by their ink. */
  ink?: InkReach
  /** The same words in the style of `::first-line`. */
  firstLine?: Paragraph
}

/** Lengths are in pixels as drawn, from the paragraph's top left corner. */
export interface Line {
  paragraph: Paragraph
  /** Its pieces. Those from `contentEnd` on are spaces and edges. */
  from: number
  to: number
  contentEnd: number
  /** A hyphen or an ellipsis. */
  ending: readonly Piece[]
  /** The width that it is aligned by. */
  width: number
  /** Its room beside any floats, less the indent. */
  left: number
  room: number
  top: number
  /** From its top to its baseline, and from there to its bottom. */
  above: number
  below: number
  /** It ends the paragraph, or ends in a forced break. */
  isLast: boolean
}

/** A paragraph broken into lines for one room, at one `scale` of the design's own size. */
export interface Lines {
  lines: Line[]
  scale: number
  /** The width of the room. */
  room: number
  width: number
  height: number
  /** Whether some lines were left out. */
  isCut: boolean
  /** Whether some line is wider than its room. */
  overflows: boolean
}

export const NO_LINES: Lines = {
  lines: [],
  scale: 1,
  room: 0,
  width: 0,
  height: 0,
  isCut: true,
  overflows: false,
}
