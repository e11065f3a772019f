// A title's lines are spaced by their ink, so that no letter leaves the box or meets the line below.
import { TITLE } from '../habits.ts'
import type { InkReach, Paragraph, Piece } from '../paragraph.ts'
import type { Extent } from './font-extents.ts'

/** Half the height of a capital, which a line box is centred on. */
const CAP_MIDDLE = 0.364
/** The least clear space between the ink of two lines, in ems. */
const INK_GAP = 0.1
/** Glyphs move by up to half a pixel to meet the grid. */
export const SNAP_ROOM = 1
const DEFAULT_LINE_HEIGHT = 1.3
/** Square characters fill their line, and need more space between lines than Latin does. */
const DENSE_SCRIPT = /[\u3040-\u9fff\uac00-\ud7a3]/
const DENSE_LINE_HEIGHT = 1.28

export interface TitleMetrics extends Extent {
  /** From one baseline to the next. */
  pitch: number
  /** The part of the box's width that is kept for ink that overhangs. */
  overhang: number
}

export function inkReachOf(pieces: readonly Piece[]): InkReach {
  let [above, below, left, right] = [0, 0, 0, 0]
  for (const { cluster, type, width } of pieces) {
    if (!cluster) continue
    const { size } = type!
    if (cluster.emoji)
      [above, below] = [
        Math.max(above, -TITLE.emoji.top * size),
        Math.max(below, (TITLE.emoji.top + 1) * size),
      ]
    for (const { outline, x, y } of cluster.glyphs) {
      above = Math.max(above, (-y - outline.top) * size)
      below = Math.max(below, (y + outline.bottom) * size)
      left = Math.max(left, (-x - outline.left) * size)
      right = Math.max(right, (x + outline.right) * size - width)
    }
  }
  return { above, below, left, right }
}

/** Absorbs the error of scaling, which could otherwise add a whole pixel. */
const ceiling = (length: number): number => Math.ceil(length - 1e-9)

export function titleMetrics(
  { ink, root: { style }, text }: Paragraph,
  scale: number,
): TitleMetrics | undefined {
  if (!ink) return undefined
  const size = style.size * scale
  const lineHeight = Math.max(
    style.lineHeight ?? DEFAULT_LINE_HEIGHT,
    DENSE_SCRIPT.test(text) ? DENSE_LINE_HEIGHT : 0,
  )
  const above = ceiling(Math.max((lineHeight / 2 + CAP_MIDDLE) * size, ink.above * scale + SNAP_ROOM / 2))
  return {
    above,
    below: ceiling(Math.max(lineHeight * size - above, ink.below * scale + SNAP_ROOM / 2)),
    pitch: ceiling(Math.max(lineHeight * size, (ink.above + ink.below) * scale + INK_GAP * size)),
    overhang: (ink.left + ink.right) * scale + SNAP_ROOM,
  }
}

/** How far ink reaches past one end of a line, given its pieces from that end inward. */
export function overhangOf(pieces: readonly Piece[], side: 'left' | 'right'): number {
  let [most, inset] = [0, 0]
  for (const { cluster, type, width } of pieces) {
    for (const { outline, x } of cluster?.glyphs ?? []) {
      const reach =
        side === 'left' ? (-x - outline.left) * type!.size : (x + outline.right) * type!.size - width
      most = Math.max(most, reach - inset)
    }
    inset += width
  }
  return most
}
