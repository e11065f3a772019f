import type { JSXElement, JSXNode } from 'satori/jsx'
import { quoted } from '../../problem.ts'
import type { Markup } from '../markup.ts'
import { templateProblem } from '../template-problem.ts'
import {
  type BoxProps,
  type ElementKind,
  KIND,
  type LayoutStyle,
  type PictureProps,
  type TextProps,
} from './elements.ts'
import type { PictureNode } from './picture-node.ts'
import { type TextNode, textNode } from './text-node.ts'

export type BoxNode = { kind: 'box'; style: NonNullable<BoxProps['style']>; children: FrameNode[] }
export type DrawingNode = { kind: 'drawing'; style?: LayoutStyle; markup: Markup[] }

/** A template's result as plain data. It decides the whole picture, so it is also what a card's key is made of. */
export type FrameNode = BoxNode | TextNode | PictureNode | DrawingNode

type Props = Record<string, unknown> & { children?: JSXNode }
type Resolved = string | { type: string; kind?: ElementKind; props: Props }

/** Calls components and flattens lists and fragments, one level deep. */
function resolve(node: JSXNode): Resolved[] {
  if (node === null || node === undefined || typeof node === 'boolean' || node === '') return []
  if (typeof node !== 'object') return [String(node)]
  if (Symbol.iterator in node) return [...node].flatMap(resolve)
  if (node instanceof Promise) throw templateProblem('a template and its components cannot be async.')
  const { type, props } = node as JSXElement<Props>
  if (typeof type === 'string') return [{ type, props }]
  if (typeof type !== 'function') return resolve(props.children)
  return KIND in type
    ? [{ type: '', kind: type[KIND] as ElementKind, props }]
    : resolve(type(props) as JSXNode)
}

/** Satori would fetch them, past IMAGE_HOSTS and every limit. */
function refuseRemotePictures({ src, href, xlinkHref, style }: Props): void {
  const links = [src, href, xlinkHref].filter(Boolean).map(String)
  for (const value of Object.values(style ?? {})) {
    for (const [, link] of String(value).matchAll(/url\(\s*["']?(.{0,5})/gi)) links.push(link!)
  }
  if (links.some((link) => !/^(?:data:|#)/.test(link)))
    throw templateProblem('HTML and CSS take only data: pictures. Use <Picture>.')
}

function markupOf(node: JSXNode): Markup[] {
  return resolve(node).map((item) => {
    if (typeof item === 'string') return item
    if (item.kind)
      throw templateProblem('Box, Text, Picture and Drawing cannot stand inside HTML or a Drawing.')
    refuseRemotePictures(item.props)
    const children = markupOf(item.props.children)
    const content = children.every((child) => typeof child === 'string')
      ? children.join('') || undefined
      : children
    return { type: item.type, props: { ...item.props, children: content } }
  })
}

function frameNodes(item: Resolved, without: ReadonlySet<string>): FrameNode[] {
  if (typeof item === 'string') throw templateProblem(`the text ${quoted(item)} must be inside <Text>.`)
  const { kind, props } = item
  if (kind === 'box') refuseRemotePictures(props)
  const style = (props.style ?? {}) as BoxNode['style']
  if (kind === 'box')
    return [{ kind, style, children: resolve(props.children).flatMap((child) => frameNodes(child, without)) }]
  if (kind === 'text') return [textNode(props as unknown as TextProps, markupOf(props.children)) ?? []].flat()
  if (kind === 'drawing') return [{ kind, style, markup: markupOf(props.children) }]
  if (!kind) throw templateProblem(`<${item.type}> must be inside <Drawing>.`)
  const { src, ...rest } = props as unknown as PictureProps
  return src && !without.has(src) ? [{ kind, ...rest, src }] : []
}

/** Expands a template's JSX, leaving out the pictures in `without`. A template of plain HTML is one drawing. */
export async function frameTree(
  jsx: JSXNode | Promise<JSXNode>,
  without: ReadonlySet<string>,
): Promise<FrameNode> {
  const [root, ...others] = resolve(await jsx)
  if (typeof root !== 'object' || others.length > 0)
    throw templateProblem('it must give exactly one element.')
  if (!root.kind) return { kind: 'drawing', markup: markupOf({ ...root, key: null }) }
  return frameNodes(root, without)[0] ?? { kind: 'box', style: {}, children: [] }
}

export function nodesOf<Kind extends ElementKind>(
  node: FrameNode,
  kind: Kind,
): (FrameNode & { kind: Kind })[] {
  const own = node.kind === kind ? [node as FrameNode & { kind: Kind }] : []
  return node.kind === 'box' ? [...own, ...node.children.flatMap((child) => nodesOf(child, kind))] : own
}

/** The pictures that a frame shows. */
export const sourcesIn = (tree: FrameNode): string[] => [
  ...new Set(nodesOf(tree, 'picture').map(({ src }) => src)),
]
