// A browser paints the backgrounds of all the blocks in a flow before any of their text, so that a block never hides the
// text that overflows into it. Satori paints block by block. https://drafts.csswg.org/css2/#painting-order
import type { ComputedStyle } from './boxes.ts'

/** The SVG of the backgrounds in one flow. The element that starts the flow paints them. */
const flows = new WeakMap<ComputedStyle, { owner: ComputedStyle; backgrounds: string }>()

/**
 * Gives a block's own paint to its parent's flow, and returns what the element must still paint itself. An element that
 * is painted whole, as a flex item, a float or a positioned element is, starts a flow of its own.
 */
export function joinFlow(
  svg: string,
  style: ComputedStyle,
  parent: ComputedStyle,
  isPaintedWhole: boolean,
): string {
  const flow = isPaintedWhole ? undefined : flows.get(parent)
  flows.set(style, flow ?? { owner: style, backgrounds: '' })
  // The page's ground is a child of the root element, and would hide the root's border.
  if (style.__role === 'root') style.__ownPaint = svg
  if (style.__role) return style.__role === 'root' ? '' : svg + parent.__ownPaint
  if (!flow || style.__outerDisplay !== 'block') return svg
  flow.backgrounds += svg
  return ''
}

export function flowBackgrounds(style: ComputedStyle): string {
  const { owner, backgrounds } = flows.get(style)!
  return owner === style ? backgrounds : ''
}
