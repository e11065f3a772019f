// Mends where Satori sizes and places boxes otherwise than a browser.
import type { Area, LayoutBox } from './boxes.ts'

const SIZES_IN_A_LINE = ['width', 'height', 'maxWidth', 'flexBasis']
/** Too little to see, and more than the rounding error of a 32-bit float. */
const SLACK = 1e-6

const LENGTHS = [
  ...['width', 'height', 'flexBasis', 'rowGap', 'columnGap', 'top', 'right', 'bottom', 'left'],
  ...['margin', 'padding'].flatMap((part) => ['Top', 'Right', 'Bottom', 'Left'].map((side) => part + side)),
]
/** Chromium cuts every length down to a whole number of these steps a pixel, which decides where an edge snaps to. */
const STEPS = 64

/**
 * A box's style for the layout engine. Its lengths are cut as Chromium's are, and its percentages are a little smaller
 * if it is an item of a flex container that wraps.
 */
export function styleWithSlack({ style, parent }: LayoutBox): LayoutBox['style'] {
  for (const name of LENGTHS) {
    const length = style[name]
    if (typeof length === 'number' && length % 1)
      style[name] = Math.trunc(length * STEPS * (1 + SLACK)) / STEPS
  }
  let container = parent
  while (container?.style.display === 'contents') container = container.parent
  if (!(container?.style.flexWrap as string | undefined)?.startsWith('wrap')) return style
  let result = style
  for (const name of SIZES_IN_A_LINE) {
    const size = style[name]
    if (typeof size === 'string' && size.endsWith('%'))
      result = { ...result, [name]: `${Number.parseFloat(size) * (1 - SLACK)}%` }
  }
  return result
}

interface ContainingBlock {
  node: LayoutBox
  offset: Pick<Area, 'left' | 'top'>
}

/** Lays out the absolute children of a positioned inline element, in the `bounds` of its fragments. */
export function layOutInInline(
  inline: LayoutBox,
  { left, top, width, height }: Area,
  block: ContainingBlock | undefined,
  context: { computeLayout(root: LayoutBox, size: object): void },
): void {
  if (block?.node !== inline || inline.children.length === 0) return
  Object.assign(inline.style, { width, height, boxSizing: 'border-box' })
  context.computeLayout(inline, {})
  Object.assign(block.offset, { left, top })
}
