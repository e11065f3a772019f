import type { ReplacedElement } from '../../../../wasm/satori/boxes.ts'
import type { Rect } from '../../../raster/bitmap.ts'
import type { MarkupElement } from '../../tree/markup.ts'
import type { TextNode } from '../../tree/text-node.ts'
import type { TextSlot } from '../slots/text-slot.ts'

/** The tag that stands for a `Text`. */
export const TEXT_TAG = 'gasfire-text'
/** A `Text` gives way long before anything that cannot. */
const EAGERNESS = 1000
/** Satori may snap either edge of a box inward. */
const SNAP_ROOM = 1

/** It asks for the room that it takes at its largest, and is then fitted to the box that it gets. */
export const measureText: ReplacedElement = (box, style, { slot, token }) => {
  Object.assign(style, { __src: token, __uncut: true })
  box.measure = (room) => {
    const { width, height, firstBaseline } = (slot as TextSlot).wrapped(room - SNAP_ROOM)
    return { width: width + SNAP_ROOM, height: height + SNAP_ROOM, firstBaseline }
  }
}

/** What stands for a `Text` in the layout. */
export function textElement(
  node: TextNode,
  slot: TextSlot,
  token: string,
  { stacked, maxHeight }: { stacked: boolean; maxHeight: number | undefined },
): MarkupElement {
  const { flexShrink = 1, flex, ...own } = node.style ?? {}
  // Among others it keeps one line at its smallest size. Alone, it fits whatever its parent is.
  const keepsLine = stacked && own.height === undefined && own.maxHeight === undefined
  const minHeight = keepsLine ? slot.smallestLine() + SNAP_ROOM : 0
  const style = {
    ...{ minWidth: 0, minHeight, maxWidth: '100%', maxHeight: '100%', position: 'relative' },
    ...(flex ? { flexGrow: flex, flexBasis: 0 } : {}),
    ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)),
    ...(maxHeight === undefined ? {} : { maxHeight }),
    ...{ display: 'block', boxSizing: 'border-box', overflow: 'visible' },
    flexShrink: flexShrink * EAGERNESS,
  }
  return { type: TEXT_TAG, props: { style, slot, token } }
}

/** Text that was squeezed takes a smaller size, and seldom needs all that it was left. This is the height that it keeps. */
export function keptHeight(node: TextNode, slot: TextSlot, rect: Rect): number | undefined {
  const { height, size } = slot.fit(rect)
  const { height: fixed, flex, flexGrow } = node.style ?? {}
  const squeezed = size < Math.round(node.size) && height + SNAP_ROOM < rect.height
  return squeezed && !fixed && !flex && !flexGrow ? height + SNAP_ROOM : undefined
}
