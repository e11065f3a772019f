import type { FontEngine } from '../../../../wasm/satori/fonts.ts'
import type { Rect } from '../../../raster/bitmap.ts'
import type { MarkupElement } from '../../tree/markup.ts'
import type { TextNode } from '../../tree/text-node.ts'
import type { TextSlot } from '../slots/text-slot.ts'

// Satori lets nobody measure a box for it. So it is given made-up text, with one character for each word of the
// `Text` and a font in which that character is as wide as the word: it then wraps as the `Text` would at its largest.

/** A line may break between any two of these. */
const FIRST_IDEOGRAPH = 0x4e00
/** A `Text` gives way long before anything that cannot. */
const EAGERNESS = 1000
/** Satori may snap either edge of a box inward. */
const SNAP_ROOM = 1

const UNBOUNDED = { width: Infinity, height: Infinity }

export function gaugeFont(slot: TextSlot): FontEngine {
  const words = slot.wordWidths()
  const space = words.find(({ gap }) => gap > 0)?.gap ?? 0
  const { linePitch, firstBaseline, size } = slot.fit(UNBOUNDED)
  return {
    baseline: () => firstBaseline,
    height: () => linePitch,
    ascent: () => firstBaseline,
    descent: () => linePitch - firstBaseline,
    xHeight: () => size / 2,
    measure: (text) =>
      [...text].reduce(
        (sum, mark) =>
          sum + (mark === ' ' ? space : (words[mark.charCodeAt(0) - FIRST_IDEOGRAPH]?.width ?? 0)),
        0,
      ),
    getSVG: () => ({ path: '', boldPath: '', boxes: [] }),
  }
}

/** What stands for a `Text` in the layout. `mark` is its background and the name of its font. */
export function gaugeElement(
  node: TextNode,
  slot: TextSlot,
  mark: string,
  { stacked, maxHeight }: { stacked: boolean; maxHeight: number | undefined },
): MarkupElement {
  const words = slot.wordWidths()
  const line = slot.fit(UNBOUNDED)
  const advance = words.reduce((sum, { width, gap }) => sum + width + gap, 0)
  const { flexShrink = 1, flex, ...own } = node.style ?? {}
  // Among others it keeps one line at its smallest size. Alone, it fits whatever its parent is.
  const keepsLine = stacked && own.height === undefined && own.maxHeight === undefined
  const minHeight = keepsLine ? slot.smallestLine() + SNAP_ROOM : 0
  const style = {
    ...{ minWidth: 0, minHeight, maxWidth: '100%', maxHeight: '100%', position: 'relative' },
    ...(flex ? { flexGrow: flex, flexBasis: 0 } : {}),
    ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)),
    ...(maxHeight === undefined ? {} : { maxHeight }),
    ...(node.maxLines && Number.isFinite(node.maxLines) ? { lineClamp: node.maxLines } : {}),
    ...{
      display: 'block',
      boxSizing: 'border-box',
      overflow: 'visible',
      whiteSpace: 'normal',
      wordBreak: 'normal',
      textIndent: 0,
    },
    flexShrink: flexShrink * EAGERNESS,
    paddingRight: Math.max(0, line.width - advance) + SNAP_ROOM,
    paddingBottom: Math.max(0, line.height - line.linePitch) + SNAP_ROOM,
    backgroundColor: mark,
    fontFamily: `"${mark}"`,
  }
  const children = words
    .map(({ gap }, index) => String.fromCharCode(FIRST_IDEOGRAPH + index) + (gap > 0 ? ' ' : ''))
    .join('')
  return { type: 'div', props: { style, children, mark } }
}

/** Text that was squeezed takes a smaller size, and seldom needs all that it was left. This is the height that it keeps. */
export function keptHeight(node: TextNode, slot: TextSlot, rect: Rect): number | undefined {
  const { height, size } = slot.fit(rect)
  const { height: fixed, flex, flexGrow } = node.style ?? {}
  const squeezed = size < Math.round(node.size) && height + SNAP_ROOM < rect.height
  return squeezed && !fixed && !flex && !flexGrow ? height + SNAP_ROOM : undefined
}
