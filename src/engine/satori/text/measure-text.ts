import type { Rect } from '../../../raster/bitmap.ts'
import type { TextSlot } from '../../slots/text-slot.ts'
import { layered, type MarkupElement, type Style } from '../../tree/markup.ts'
import type { TextNode } from '../../tree/text-node.ts'
import type { ReplacedElement } from '../modules/boxes.ts'

/** The tag that stands for a `Text`. No HTML can spell it. */
export const TEXT_TAG = 'gasfire text'
/** A `Text` gives way long before anything that cannot. */
const EAGERNESS = 1000
/** Satori may snap either edge of a box inward. */
const SNAP_ROOM = 1

export interface TextPlace {
  /** It shares a column with others. */
  stacked: boolean
  /** Its parent is a `Box`, where it is measured as Yoga would. */
  inBox: boolean
  /** So is the design's root, and then it gives way only if it is told to. */
  inFrame: boolean
  maxHeight: number | undefined
}

/** It asks for the room that it takes at its largest, and is then fitted to the box that it gets. */
export const measureText: ReplacedElement = (box, style, props) => {
  const { slot, token, inBox } = props as { slot: TextSlot; token: string; inBox: boolean }
  Object.assign(style, { __src: token, __uncut: true })
  box.measure = (room) => {
    if (inBox && room > 0) return slot.fit({ width: Math.floor(room), height: Infinity })
    const { width, height, firstBaseline } = slot.wrapped(room - SNAP_ROOM)
    return { width: width + SNAP_ROOM, height: height + SNAP_ROOM, firstBaseline }
  }
}

/** What stands for a `Text` in the layout. */
export function textElement(style: Style, slot: TextSlot, token: string, place: TextPlace): MarkupElement {
  const { stacked, inBox, inFrame, maxHeight } = place
  const { flexShrink = inFrame ? 0 : 1, flex, ...own } = style
  // Among others it keeps one line at its smallest size. Alone, it fits whatever its parent is.
  const keepsLine = stacked && !inFrame && own.height === undefined && own.maxHeight === undefined
  const minHeight = keepsLine ? slot.smallestLine() + (inBox ? 0 : SNAP_ROOM) : 0
  const all = layered(
    { minWidth: 0, minHeight, maxWidth: '100%', maxHeight: '100%', position: 'relative' },
    flex ? { flexGrow: flex, flexBasis: 0 } : {},
    own,
    { maxHeight, display: 'block', boxSizing: 'border-box', overflow: 'visible' },
    { flexShrink: Number(flexShrink) * (inFrame ? 1 : EAGERNESS) },
  )
  return { type: TEXT_TAG, props: { style: all, slot, token, inBox } }
}

/** Text that was squeezed takes a smaller size, and seldom needs all that it was left. This is the height that it keeps. */
export function keptHeight(
  node: TextNode,
  slot: TextSlot,
  rect: Rect,
  { inBox }: TextPlace,
): number | undefined {
  const { height, size } = slot.fit(rect)
  const { height: fixed, flex, flexGrow } = node.style ?? {}
  const kept = height + (inBox ? 0 : SNAP_ROOM)
  return size < Math.round(node.size) && kept < rect.height && !fixed && !flex && !flexGrow ? kept : undefined
}
