// A block's inline content, as a flat list. Each item's `box` is the innermost inline box that it is part of.
import type { InlineBox, TextStyle } from '../style.ts'

export interface TextItem {
  kind: 'text'
  box: InlineBox
  style: TextStyle
  text: string
  /** The item that this one stands for in the first line's style. */
  original?: TextItem
}

/** The start or the end of its `box`. A box that a block splits has no edge where it is split. */
export interface EdgeItem {
  kind: 'start' | 'end'
  box: InlineBox
  isSplit?: boolean
}

/** A margin box, in pixels as drawn. */
export interface AtomicSize {
  width: number
  height: number
  baseline: number
}

/** A picture or an inline block, which is laid out by others. */
export interface Atomic {
  style: TextStyle
  verticalAlign?: InlineBox['verticalAlign']
  /** `room` is 0 for its narrowest, and infinite for its widest. With `fills`, it takes all of that room. */
  layOut(room: number, scale: number, fills?: boolean): AtomicSize
}

/** An annotation is ruby text. It belongs to what stands between it and the annotation before, or its box's start. */
export interface AtomicItem {
  kind: 'atomic' | 'annotation'
  box: InlineBox
  atomic: Atomic
  /** For an annotation: `ruby-position: under`. */
  isUnder?: boolean
}

/** Where an absolute element would have stood. It takes no room. */
export interface AnchorItem {
  kind: 'anchor'
  box: InlineBox
  isBlock: boolean
}

export type Item = TextItem | EdgeItem | AtomicItem | AnchorItem | { kind: 'break'; box: InlineBox }
