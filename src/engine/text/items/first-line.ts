import type { InlineBox, TextStyle } from '../style.ts'
import type { Item } from './item.ts'

/** The values of `inner`, but for those that it only inherits from `outer`, which come from `replacement`. */
function inheriting<T extends object>(inner: T, outer: T, replacement: T): T {
  const result = { ...inner }
  for (const name in replacement) if (`${inner[name]}` === `${outer[name]}`) result[name] = replacement[name]
  return result
}

function restyled(style: TextStyle, block: TextStyle, firstLine: TextStyle): TextStyle {
  if (style === block) return firstLine
  const result = { ...style }
  for (const name of Object.keys(firstLine) as (keyof TextStyle)[])
    if (style[name] === block[name]) Object.assign(result, { [name]: firstLine[name] })
  return {
    ...result,
    font: inheriting(style.font, block.font, firstLine.font),
    decorations: [...new Set([...firstLine.decorations, ...style.decorations])],
  }
}

/** A copy of a block's content in which every element inherits from its `::first-line`. */
export function asFirstLine(
  root: InlineBox,
  items: readonly Item[],
  style: TextStyle,
): { root: InlineBox; items: Item[] } {
  const copies = new Map<InlineBox, InlineBox>()
  function copyOf(box: InlineBox): InlineBox {
    if (!copies.has(box)) {
      const parent = box.parent && copyOf(box.parent)
      copies.set(box, { ...box, parent, style: restyled(box.style, root.style, style), original: box })
    }
    return copies.get(box)!
  }
  const copied = items.map((item): Item => {
    const box = copyOf(item.box)
    if (item.kind === 'text')
      return { ...item, box, style: restyled(item.style, root.style, style), original: item }
    return item.kind === 'anchor' ? item : { ...item, box }
  })
  return { root: copyOf(root), items: copied }
}
