import type { PictureProps, TextProps } from './elements.ts'
import { type Expanded, type ExpandedElement, HTML } from './expanded.ts'
import type { Markup, MarkupElement, Style } from './markup.ts'
import { type PictureNode, pictureNode } from './picture-node.ts'
import { textElement } from './text-element.ts'

/** A `Box` or a `Drawing` inside HTML is a `div` that behaves as it would in a frame. */
const IN_A_FRAME = { display: 'flex', flexShrink: 0, position: 'relative', boxSizing: 'border-box' }
const FRAME_STYLES = {
  box: { ...IN_A_FRAME, flexDirection: 'column', alignContent: 'flex-start', minWidth: 0, minHeight: 0 },
  drawing: { ...IN_A_FRAME, overflow: 'hidden' },
}

export const isHtmlText = (item: Expanded | undefined): item is ExpandedElement =>
  typeof item === 'object' && item.type === HTML

export function pictureOf({ props }: ExpandedElement, without: ReadonlySet<string>): PictureNode | undefined {
  const { src, ...rest } = props as unknown as PictureProps
  return src && !without.has(src) ? pictureNode({ ...rest, src }) : undefined
}

/** Words and the tags among them stay one run, even in a flexbox. */
function fragmentOf(nodes: Markup[]): Markup[] {
  if (nodes.some((node) => typeof node === 'string' && node.trim()))
    return [{ type: 'gasfire-html', dialect: 'browser', props: { children: nodes } }]
  return nodes.map((node) => (typeof node === 'string' ? node : { ...node, dialect: 'browser' }))
}

function elementOf(item: ExpandedElement, without: ReadonlySet<string>): MarkupElement {
  const { type, kind, props } = item
  const [first, second] = item.children
  // An element that holds nothing but HTML text is itself as a browser has it, as with `innerHTML`.
  const holdsHtml = !kind && !second && isHtmlText(first)
  const inside = markupOf(holdsHtml ? first.children : item.children, without)
  const children = inside.every((child) => typeof child === 'string') ? inside.join('') || undefined : inside
  if (kind !== 'box' && kind !== 'drawing')
    return { type, props: { ...props, children }, ...(holdsHtml && { dialect: 'browser' }) }
  const own = { type: 'div', defaults: FRAME_STYLES[kind], props: { style: props.style as Style, children } }
  return kind === 'box' ? { ...own, role: 'box' } : { ...own, dialect: 'browser' }
}

/** A design as HTML, leaving out the pictures in `without`. */
export function markupOf(items: readonly Expanded[], without: ReadonlySet<string>): Markup[] {
  return items.flatMap((item): Markup[] => {
    if (typeof item === 'string') return [item]
    if (item.type === HTML) return fragmentOf(markupOf(item.children, without))
    if (item.kind === 'text')
      return [textElement(item.props as TextProps, markupOf(item.children, without)) ?? []].flat()
    if (item.kind !== 'picture') return [elementOf(item, without)]
    const slot = pictureOf(item, without)
    return slot ? [{ type: 'gasfire-picture', props: {}, slot }] : []
  })
}
