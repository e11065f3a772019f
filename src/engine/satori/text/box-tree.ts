// Small questions about Satori's tree of boxes.
import type { Edges, LayoutBox } from '../modules/boxes.ts'

/** Satori's own fineness. */
export const LAYOUT_SCALE = 64

/** A box of Satori's own class, which it does not export. */
export const newBox = (like: LayoutBox, style: LayoutBox['style']): LayoutBox =>
  Reflect.construct(like.constructor, [style])

export const isInFlow = ({ style }: LayoutBox): boolean =>
  style.position !== 'absolute' && style.display !== 'none'

export const hasItems = ({ style }: LayoutBox): boolean =>
  style.display === 'flex' || style.display === 'grid'

/** The boxes that a box lays out in its flow. Those of a child with `display: contents` are among them. */
export const flowOf = (box: LayoutBox): LayoutBox[] =>
  box.children.flatMap((child) =>
    child.style.display === 'contents' ? flowOf(child) : isInFlow(child) ? child : [],
  )

/** Its border and padding together. */
export function insetsOf({ layout: { padding, border } }: LayoutBox): Edges {
  return {
    left: padding.left + border.left,
    right: padding.right + border.right,
    top: padding.top + border.top,
    bottom: padding.bottom + border.bottom,
  }
}

export function contentSize(box: LayoutBox): { width: number; height: number } {
  const { left, right, top, bottom } = insetsOf(box)
  return { width: box.layout.width - left - right, height: box.layout.height - top - bottom }
}

/** The height of a box's content, if its style gives it as a length. */
export function givenHeight({ style }: LayoutBox): number | undefined {
  if (typeof style.height !== 'number') return undefined
  const insets =
    style.boxSizing === 'content-box'
      ? []
      : ['paddingTop', 'paddingBottom', 'borderTopWidth', 'borderBottomWidth']
  return Math.max(
    0,
    insets.reduce((height, name) => height - (Number(style[name]) || 0), style.height),
  )
}

/** Runs `action` while some boxes have other styles. */
export function withStyles<T>(changes: ReadonlyMap<LayoutBox, LayoutBox['style']>, action: () => T): T {
  const originals = Array.from(changes.keys(), (box) => [box, box.style] as const)
  for (const [box, change] of changes) box.style = { ...box.style, ...change }
  try {
    return action()
  } finally {
    for (const [box, style] of originals) box.style = style
  }
}
