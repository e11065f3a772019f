import type { Markup, MarkupElement } from '../../tree/markup.ts'
import type { Relink } from '../../tree/picture-links.ts'
import type { LayoutBox } from '../modules/boxes.ts'
import {
  withoutSpaceAfterMarker,
  withPictureFilling,
  withTextGrouped,
} from '../workarounds/defaults/browser-boxes.ts'
import { hooked } from '../workarounds/hooks.ts'
import { preparedImage } from '../workarounds/image.ts'
import { preparedSvg, withBrowserSize, withInheritedFont } from '../workarounds/inline-svg.ts'
import { isTable, isTablePart } from '../workarounds/table/grid.ts'
import { withGuessedDirection } from '../workarounds/text-direction.ts'

import type { Inherited, Walk } from './context.ts'

/** A `Box` with `overflow: hidden` shows each child whole or not at all. */
function overflowsParent({ layout, parent }: LayoutBox): boolean {
  const { left, top, width, height } = layout
  return (
    left < -1 ||
    top < -1 ||
    left + width > parent!.layout.width + 1 ||
    top + height > parent!.layout.height + 1
  )
}

/** An `<img>` or an `<svg>`, with tokens for its pictures. */
export function preparedPicture(element: MarkupElement, inner: Inherited, walk: Walk): MarkupElement {
  const { type, props } = element
  const { warnings, spend, byId } = walk
  const likeBrowser = inner.dialect === 'browser'
  const relink: Relink = (src) => walk.relink(src, inner.color)
  if (type === 'img')
    return preparedImage(element, props.src ? relink(String(props.src)) : undefined, likeBrowser)
  if (props.style!.overflow === 'visible') warnings.skipped('value', 'overflow: visible, on an <svg>')
  const svg = preparedSvg(element, { variables: inner.variables, relink, warnings, spend }, byId)
  return withInheritedFont(likeBrowser ? withBrowserSize(svg) : svg)
}

/** An element around its prepared children, with the anonymous boxes that a browser would add. */
export function withChildren(
  element: MarkupElement,
  prepared: Markup[],
  inner: Inherited,
  outer: Inherited,
  { drawing, tables }: Walk,
): MarkupElement {
  const { props } = element
  const likeBrowser = inner.dialect === 'browser'
  const display = String(props.style!.display)
  const hasItems = /flex|grid/.test(display) || (!likeBrowser && display === 'undefined')
  let children = prepared
  if (likeBrowser && hasItems) children = withTextGrouped(children)
  else if (likeBrowser)
    children = withoutSpaceAfterMarker(element, withPictureFilling(element, children, outer.parent))
  if (!isTablePart(display) && !isTable(element)) children = tables.withStrayParts(children, hasItems)
  if (element.role === 'box' && props.style!.overflow === 'hidden')
    children = children.map((child) =>
      typeof child === 'string' || child.props.style?.position === 'absolute'
        ? child
        : hooked(child, { isLeftOut: overflowsParent }),
    )
  const [only, second] = children
  const filled = {
    ...element,
    props: { ...props, children: typeof only === 'string' && !second ? only : children },
  }
  if (isTable(filled)) return tables.grid(filled, Boolean(outer.parent.hasItems))
  return drawing.likeBrowser || inner.direction
    ? filled
    : withGuessedDirection(filled, hasItems && !display.endsWith('grid'))
}
