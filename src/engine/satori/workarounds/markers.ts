import type { MarkupElement, Style } from '../../tree/markup.ts'
import type { ComputedStyle } from '../modules/boxes.ts'

const MARKER_STYLE = /^(?:color|font)/

/** Satori's elements for a list item's marker, with the item's `::marker` style, and mirrored for right to left. */
export function styledMarkers(
  item: MarkupElement,
  { color, direction }: ComputedStyle,
  markers: MarkupElement[],
): MarkupElement[] {
  const given = Object.entries((item.props['::marker'] as Style | undefined) ?? {})
  const own = Object.fromEntries(given.filter(([name]) => MARKER_STYLE.test(name)))
  return markers.map((marker) => {
    const style = { ...marker.props.style, ...own }
    if (own.color && style.backgroundColor === color) style.backgroundColor = own.color
    if (own.color && style.border) style.borderColor = own.color
    if (direction === 'rtl')
      Object.assign(style, { marginLeft: style.marginRight, marginRight: style.marginLeft })
    return { ...marker, props: { ...marker.props, style } }
  })
}
