// Mends where Satori sizes and places boxes otherwise than a browser.
import type { Area, LayoutBox } from './boxes.ts'

const SIZES_IN_A_LINE = ['width', 'height', 'maxWidth', 'flexBasis']
/** Too little to see, and more than the rounding error of a 32-bit float. */
const SLACK = 1e-6

/** A box's style, with its percentages a little smaller if it is an item of a flex container that wraps. */
export function styleWithSlack({ style, parent }: LayoutBox): LayoutBox['style'] {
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
