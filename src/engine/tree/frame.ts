import { quoted } from '../../problem.ts'
import type { DialectName } from '../layout/html/defaults/dialects.ts'
import { templateProblem } from '../template-problem.ts'
import type { BoxProps, ElementKind, LayoutStyle, PictureProps, TextProps } from './elements.ts'
import { type Expanded, type ExpandedElement, expand } from './jsx.ts'
import type { Markup, SlotNode } from './markup.ts'
import { linksIn } from './picture-links.ts'
import { textNode } from './text-node.ts'

export type BoxNode = { kind: 'box'; style: NonNullable<BoxProps['style']>; children: FrameNode[] }
export type DrawingNode = {
  kind: 'drawing'
  style?: LayoutStyle
  markup: Markup[]
  dialect?: DialectName
  debug?: boolean
}

/** A template's result as plain data. It decides the whole picture, so it is also what a card's key is made of. */
export type FrameNode = BoxNode | SlotNode | DrawingNode

/** A `Box` or a `Drawing` inside HTML is a `div` that behaves as it would in a frame. */
const FRAME_STYLES = {
  box: {
    display: 'flex',
    flexDirection: 'column',
    flexShrink: 0,
    position: 'relative',
    boxSizing: 'border-box',
  },
  drawing: {
    display: 'flex',
    flexShrink: 0,
    position: 'relative',
    boxSizing: 'border-box',
    overflow: 'hidden',
  },
}

function slotOf(
  { kind, props, children }: ExpandedElement,
  without: ReadonlySet<string>,
): SlotNode | undefined {
  if (kind === 'text') return textNode(props as unknown as TextProps, markupOf(children, without))
  const { src, ...rest } = props as unknown as PictureProps
  return src && !without.has(src) ? { kind: 'picture', ...rest, src } : undefined
}

function markupOf(items: readonly Expanded[], without: ReadonlySet<string>): Markup[] {
  return items.flatMap((item): Markup[] => {
    if (typeof item === 'string') return [item]
    const { type, kind, props } = item
    if (kind === 'text' || kind === 'picture') {
      const slot = slotOf(item, without)
      return slot ? [{ type, props: {}, slot }] : []
    }
    const inside = markupOf(item.children, without)
    const children = inside.every((child) => typeof child === 'string')
      ? inside.join('') || undefined
      : inside
    if (kind)
      return [
        { type: 'div', props: { style: { ...FRAME_STYLES[kind], ...(props.style as object) }, children } },
      ]
    return [{ type, props: { ...props, children } }]
  })
}

function frameNodes(item: Expanded, without: ReadonlySet<string>): FrameNode[] {
  if (typeof item === 'string') throw templateProblem(`the text ${quoted(item)} must be inside <Text>.`)
  const { kind, props, children } = item
  const style = (props.style ?? {}) as BoxNode['style']
  if (kind === 'box')
    return [{ kind, style, children: children.flatMap((child) => frameNodes(child, without)) }]
  if (kind === 'drawing') return [{ kind, style, markup: markupOf(children, without) }]
  if (!kind) throw templateProblem(`<${item.type}> must be inside <Drawing>.`)
  return [slotOf(item, without) ?? []].flat()
}

/** The frame of a design that is already expanded, leaving out the pictures in `without`. HTML is one drawing. */
export function frameOf(
  design: readonly Expanded[],
  without: ReadonlySet<string>,
  dialect: DialectName,
): FrameNode {
  const [root, ...others] = design
  if (
    dialect === 'vercel' &&
    root !== undefined &&
    (typeof root === 'string' || !root.kind || others.length > 0)
  )
    return { kind: 'drawing', dialect, markup: markupOf(design, without) }
  if (typeof root !== 'object' || others.length > 0)
    throw templateProblem('it must give exactly one element.')
  if (root.kind) return frameNodes(root, without)[0] ?? { kind: 'box', style: {}, children: [] }
  const style = {
    width: '100%',
    height: '100%',
    boxSizing: 'border-box',
    isolation: 'isolate',
    ...(root.props.style as object),
  }
  return { kind: 'drawing', markup: markupOf([{ ...root, props: { ...root.props, style } }], without) }
}

/** The frame of a template's JSX. */
export async function frameTree(jsx: unknown, without: ReadonlySet<string>): Promise<FrameNode> {
  return frameOf(await expand(jsx), without, 'browser')
}

function slotsIn(markup: readonly Markup[] | string | undefined): SlotNode[] {
  return typeof markup === 'object'
    ? markup.flatMap((item) => (typeof item === 'string' ? [] : (item.slot ?? slotsIn(item.props.children))))
    : []
}

/** In the frame, and in its HTML. */
export function nodesOf<Kind extends ElementKind>(
  node: FrameNode,
  kind: Kind,
): (FrameNode & { kind: Kind })[] {
  const own = node.kind === kind ? [node as FrameNode & { kind: Kind }] : []
  const inside: FrameNode[] =
    node.kind === 'box' ? node.children : node.kind === 'drawing' ? slotsIn(node.markup) : []
  return [...own, ...inside.flatMap((child) => nodesOf(child, kind))]
}

/** The pictures that a frame shows. */
export function sourcesIn(tree: FrameNode): string[] {
  const boxes = nodesOf(tree, 'box').map(
    ({ style }): Markup => ({ type: 'div', props: { style: { ...style } } }),
  )
  const html = [...boxes, ...nodesOf(tree, 'drawing').flatMap(({ markup }) => markup)]
  return [...new Set([...nodesOf(tree, 'picture').map(({ src }) => src), ...linksIn(html)])]
}
