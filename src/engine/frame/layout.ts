import { DIRECTION_LTR, DIRECTION_RTL, MEASURE_MODE_UNDEFINED, type Node as YogaNode } from 'yoga-wasm-web'
import { withYoga } from '../../../wasm/yoga.ts'
import type { Rect, Size } from '../../raster/bitmap.ts'
import type { FrameNode } from '../tree/frame.ts'
import type { PictureNode } from '../tree/picture-node.ts'
import type { TextNode } from '../tree/text-node.ts'
import { applyLayout } from './style.ts'

/** A node of the frame, and its rectangle on the card. */
export interface Slot {
  node: FrameNode
  rect: Rect
}

/** How large a node's content would be within a box, either side of which may be infinite. */
export type Measure = (node: TextNode | PictureNode, box: Size) => Size

interface Placed {
  node: FrameNode
  yoga: YogaNode
  children: Placed[]
}

const isAbsolute = ({ node }: Placed): boolean => node.style?.position === 'absolute'

const contains = (outer: Rect, inner: Rect): boolean =>
  inner.x >= outer.x - 1 &&
  inner.y >= outer.y - 1 &&
  inner.x + inner.width <= outer.x + outer.width + 1 &&
  inner.y + inner.height <= outer.y + outer.height + 1

function slotsOf({ node, yoga, children }: Placed, origin: { x: number; y: number }, clip?: Rect): Slot[] {
  const { left, top, width, height } = yoga.getComputedLayout()
  const rect = {
    x: origin.x + Math.round(left),
    y: origin.y + Math.round(top),
    width: Math.round(width),
    height: Math.round(height),
  }
  if (clip && !contains(clip, rect)) return []
  const inside = children.flatMap((child) =>
    slotsOf(child, rect, node.style?.overflow === 'hidden' ? rect : undefined),
  )
  return rect.width > 0 && rect.height > 0 ? [{ node, rect }, ...inside] : inside
}

/** The rectangle of every node, in painting order. */
export function layOut(tree: FrameNode, card: Size, measure: Measure): Promise<Slot[]> {
  return withYoga((Yoga) => {
    const texts: [TextNode, YogaNode][] = []
    const build = (node: FrameNode): Placed => {
      const yoga = Yoga.Node.create()
      applyLayout(yoga, node.style ?? {})
      if (node.kind === 'text') texts.push([node, yoga])
      // Yoga rounds what it measures outwards, which would leave a gap beside a picture of a given size.
      const isSized = typeof node.style?.width === 'number' && typeof node.style.height === 'number'
      if (node.kind === 'text' || (node.kind === 'picture' && !isSized)) {
        yoga.setMeasureFunc((width, widthMode, height, heightMode) =>
          measure(node, {
            width: widthMode === MEASURE_MODE_UNDEFINED ? Infinity : Math.floor(width),
            height: heightMode === MEASURE_MODE_UNDEFINED ? Infinity : Math.floor(height),
          }),
        )
      }
      const children = node.kind === 'box' ? node.children.map(build) : []
      // This Yoga leaves a gap for an absolute child that comes first. They are painted in their own order all the same.
      const inFlowFirst = children.toSorted((a, b) => Number(isAbsolute(a)) - Number(isAbsolute(b)))
      for (const [index, child] of inFlowFirst.entries()) yoga.insertChild(child.yoga, index)
      return { node, yoga, children }
    }

    const root = build(tree)
    const calculate = (): void =>
      root.yoga.calculateLayout(
        card.width,
        card.height,
        tree.style?.direction === 'rtl' ? DIRECTION_RTL : DIRECTION_LTR,
      )
    calculate()
    // Text that was squeezed takes a smaller size, and seldom needs all that it was left. The rest goes back.
    for (const [node, yoga] of texts) {
      const box = { width: yoga.getComputedWidth(), height: yoga.getComputedHeight() }
      const { height } = measure(node, box)
      if (height < box.height && node.style?.flexShrink) yoga.setMaxHeight(height)
    }
    if (root.yoga.isDirty()) calculate()
    const slots = slotsOf(root, { x: 0, y: 0 })
    root.yoga.freeRecursive()
    return slots
  })
}
