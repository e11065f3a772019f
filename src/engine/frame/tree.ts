import type { JSXElement, JSXNode } from 'satori/jsx'
import { Problem, quoted } from '../../problem.ts'
import { parseColour } from '../../raster/colour.ts'
import { cleanText } from '../text/clean.ts'
import {
  type BoxProps,
  type ElementKind,
  KIND,
  type LayoutStyle,
  type PictureProps,
  type TextProps,
} from './elements.ts'

/** HTML for Satori, with its components already called. */
export type Markup =
  string | { type: string; props: Record<string, unknown> & { children?: Markup[] | string } }

export type BoxNode = { kind: 'box'; style: NonNullable<BoxProps['style']>; children: FrameNode[] }
export type TextNode = { kind: 'text'; text: string } & Omit<TextProps, 'children'>
export type PictureNode = { kind: 'picture'; src: string } & Omit<PictureProps, 'src'>
export type DrawingNode = { kind: 'drawing'; style?: LayoutStyle; markup: Markup[] }

/** A template's result as plain data. It decides the whole picture, so it is also what a card's key is made of. */
export type FrameNode = BoxNode | TextNode | PictureNode | DrawingNode

type Props = Record<string, unknown> & { children?: JSXNode }
type Resolved = string | { type: string; kind?: ElementKind; props: Props }

export function templateProblem(message: string): Problem {
  return new Problem(500, 'invalid_template', `The template is at fault: ${message}`)
}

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

function textNode({ children, ...props }: TextProps): TextNode[] {
  const parts = resolve(children)
  if (parts.some((part) => typeof part !== 'string')) throw templateProblem('<Text> holds only text.')
  const color = parseColour(String(props.color))
  if (!color) throw templateProblem(`<Text> needs an opaque color, not ${quoted(String(props.color))}.`)
  if (!(props.size >= 1 && props.size <= 2000)) throw templateProblem('<Text> needs a size from 1 to 2000.')
  const text = cleanText(parts.join(''))
  return text ? [{ kind: 'text', ...props, color, text }] : []
}

function frameNodes(item: Resolved, without: ReadonlySet<string>): FrameNode[] {
  if (typeof item === 'string') throw templateProblem(`the text ${quoted(item)} must be inside <Text>.`)
  const { kind, props } = item
  if (kind === 'box') refuseRemotePictures(props)
  const style = (props.style ?? {}) as BoxNode['style']
  if (kind === 'box')
    return [{ kind, style, children: resolve(props.children).flatMap((child) => frameNodes(child, without)) }]
  if (kind === 'text') return textNode(props as unknown as TextProps)
  if (kind === 'drawing') return [{ kind, style, markup: markupOf(props.children) }]
  if (!kind) throw templateProblem(`<${item.type}> must be inside <Drawing>.`)
  const { src, ...rest } = props as unknown as PictureProps
  return src && !without.has(src) ? [{ kind, ...rest, src }] : []
}

/** Expands a template's JSX, leaving out the pictures in `without`. A template of plain HTML is one drawing. */
export function frameTree(jsx: JSXNode, without: ReadonlySet<string>): FrameNode {
  const [root, ...others] = resolve(jsx)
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
