// How much room fitted text has. The page is laid out with the text at its largest and with nothing squeezed, and
// whatever then overflows the boxes around the text is what the text must give back.
import type { LayoutBox } from '../modules/boxes.ts'
import { contentSize, flowOf, insetsOf } from './box-tree.ts'

/** The box of some fitted text, and the boxes around it up to the page. */
export type Chain = LayoutBox[]

/** Less than this is rounding. */
const SLACK = 0.05

const isRow = ({ style }: LayoutBox): boolean =>
  style.display === 'flex' && !String(style.flexDirection).startsWith('column')

const outerHeight = ({ layout: { height, margin } }: LayoutBox): number => height + margin.top + margin.bottom

/** The styles under which a layout shows what overflows. `yieldsFirst` is for `Text`, which gives way before its neighbours. */
export function probeStyles(
  fitted: readonly { chain: Chain; yieldsFirst: boolean }[],
): Map<LayoutBox, LayoutBox['style']> {
  const changes = new Map<LayoutBox, LayoutBox['style']>()
  const onChains = new Set(fitted.flatMap(({ chain }) => chain))
  const seen = new Set<LayoutBox>()
  for (const { chain, yieldsFirst } of fitted)
    for (const parent of chain.slice(1)) {
      if (seen.has(parent)) break
      seen.add(parent)
      for (const item of parent.style.display === 'flex' || parent.style.display === 'grid'
        ? flowOf(parent)
        : []) {
        const { width, flexShrink } = item.style
        if (parent.style.display === 'grid') {
          if (onChains.has(item)) changes.set(item, { alignSelf: 'stretch' })
        } else if (!isRow(parent)) changes.set(item, { flexShrink: 0 })
        else if (onChains.has(item))
          changes.set(item, {
            flexShrink: width === 'auto' || width === 'fit-content' ? flexShrink || 1 : flexShrink,
          })
        else if (yieldsFirst || typeof width === 'number') changes.set(item, { flexShrink: 0 })
      }
    }
  return changes
}

/** The height that the boxes in a box's flow take up. Margins that collapse through its edges are not part of it. */
export function flowHeight(box: LayoutBox): number {
  const { top: start } = insetsOf(box)
  const collapses = box.style.display === 'block' && !/flex|grid/.test(String(box.parent?.style.display))
  let [top, bottom] = [Infinity, -Infinity]
  for (const { layout } of flowOf(box)) {
    top = Math.min(top, layout.top - (collapses ? 0 : layout.margin.top))
    bottom = Math.max(bottom, layout.top + layout.height + (collapses ? 0 : layout.margin.bottom))
  }
  return Math.max(0, bottom - (box.style.display === 'flex' ? top : Math.min(top, start)))
}

/** For one box of a chain, in one layout. */
interface Overflow {
  /** How much taller its content is than it. */
  all: number
  /** How far the box of the chain that it holds reaches out of it. */
  own: number
  /** The rows that the text takes in it. */
  rows: [top: number, bottom: number]
}

/** What overflows each box of a chain in the present layout. */
function overflowsOf(chain: Chain, heights: Map<LayoutBox, number>): Overflow[] {
  const height = flowHeight(chain[0]!)
  let top = 0
  /** An absolute box may leave its parents, so only one that clips it, or the page, limits it. */
  let absolute: { top: number; height: number } | undefined
  let isSettled = false
  return chain.map((box, at): Overflow => {
    const child = chain[at - 1]
    top += child?.layout.top ?? 0
    const rows: Overflow['rows'] = [top, top + height]
    const room = contentSize(box).height
    if (child?.style.position === 'absolute' && !absolute) absolute = { top: 0, height: child.layout.height }
    if (absolute) {
      absolute.top += child!.layout.top
      const limits = !isSettled && box.style.overflowY !== 'visible' && box.style.overflowY !== undefined
      isSettled ||= limits
      const out = limits
        ? Math.max(0, -absolute.top) + Math.max(0, absolute.top + absolute.height - box.layout.height)
        : 0
      return { all: out, own: out, rows }
    }
    if (!child) return { all: height - room, own: height - room, rows }
    if (box.measure) return { all: 0, own: 0, rows }
    if (!heights.has(box)) heights.set(box, flowHeight(box))
    const all =
      (isRow(box) && box.style.flexWrap === 'nowrap' ? outerHeight(child) : heights.get(box)!) - room
    return { all, own: child.layout.top + child.layout.height - insetsOf(box).top - room, rows }
  })
}

export function overflowsIn(chains: readonly Chain[]): Overflow[][] {
  const heights = new Map<LayoutBox, number>()
  return chains.map((chain) => overflowsOf(chain, heights))
}

export const overflowsAny = (overflows: readonly Overflow[]): boolean =>
  overflows.some(({ all }) => all > SLACK)

/** The length of the union of some ranges. */
function covered(ranges: Overflow['rows'][]): number {
  let [length, end] = [0, -Infinity]
  for (const [top, bottom] of ranges.sort((a, b) => a[0] - b[0])) {
    length += Math.max(0, bottom - Math.max(top, end))
    end = Math.max(end, bottom)
  }
  return length
}

/** The index in a chain from which on its text is held by a flex item that does not shrink. */
function rigidFrom(chain: Chain): number {
  const at = chain.findIndex(
    (box, at) =>
      at > 0 && box.style.display === 'flex' && !isRow(box) && chain[at - 1]!.style.flexShrink === 0,
  )
  return at < 0 ? Infinity : at
}

/**
 * The height that each text must give back. `full` is from a layout with the texts, and `empty` from one without. Texts
 * that stand above one another share an overflow by their heights. One that may not shrink is spared if another may.
 */
export function excessHeights(
  chains: readonly Chain[],
  full: readonly Overflow[][],
  empty: readonly Overflow[][],
): number[] {
  const rigid = chains.map(rigidFrom)
  const holdsYielding = new Set(chains.flatMap((chain, index) => chain.slice(0, rigid[index])))
  const shares = (index: number, at: number): boolean =>
    at < rigid[index]! || !holdsYielding.has(chains[index]![at]!)
  const ranges = new Map<LayoutBox, Overflow['rows'][]>()
  for (const [index, chain] of chains.entries())
    for (const [at, box] of chain.entries()) {
      const { rows } = full[index]![at]!
      if (shares(index, at) && !ranges.get(box)?.push(rows)) ranges.set(box, [rows])
    }
  const heights = new Map(Array.from(ranges, ([box, rows]) => [box, covered(rows)]))
  return chains.map((chain, index) =>
    full[index]!.reduce((sum, { all, own, rows: [top, bottom] }, at) => {
      const without = empty[index]![at]!.all
      // A box that overflows even without the text, as with a picture that runs off the card, must only hold the text itself.
      const excess = without > SLACK ? Math.min(all - without, own) : all
      // The items of a row stand side by side, so each has the whole of its own overflow.
      const sharer = at > 0 && isRow(chain[at]!) ? chain[at - 1]! : chain[at]!
      return excess > SLACK && shares(index, at)
        ? sum + (excess * (bottom - top)) / (heights.get(sharer) || 1)
        : sum
    }, 0),
  )
}
