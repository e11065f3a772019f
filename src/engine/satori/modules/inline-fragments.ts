import type { Area, ComputedStyle } from './boxes.ts'
import type { InlineFragment } from './text-host.ts'

/** For each inline element, the width of the fragments before each one, and then of them all. */
const runningWidths = new WeakMap<object, number[]>()

/** An inline element is painted as one box that is then sliced into its lines, unless each line has a box of its own. */
export function sliceFragment(
  style: ComputedStyle,
  area: Area,
  fragments: readonly InlineFragment[],
  index: number,
): void {
  if (fragments.length < 2 || style.boxDecorationBreak === 'clone') return
  if (!runningWidths.has(fragments)) {
    let sum = 0
    runningWidths.set(fragments, [0, ...fragments.map(({ width }) => (sum += width))])
  }
  const widths = runningWidths.get(fragments)!
  const [width, { first, last }] = [widths.at(-1)!, fragments[index]!]
  const onLeft = style.direction === 'rtl' ? width - widths[index + 1]! : widths[index]!
  style.__backgroundArea = { ...area, left: area.left - onLeft, width }
  style.__cutSides = { left: !first, right: !last }
}
