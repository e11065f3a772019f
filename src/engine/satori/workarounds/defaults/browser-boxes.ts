// The boxes that a browser makes, and Satori does not.

import { layered, type Markup, type MarkupElement, type Style } from '../../../tree/markup.ts'
import { INLINE_BOXES, INLINE_TEXT } from './tags.ts'
import type { Parent } from './yoga-sizes.ts'

const isInline = ({ type, props }: MarkupElement): boolean =>
  props.style?.display
    ? String(props.style.display).startsWith('inline')
    : INLINE_TEXT.has(type) || INLINE_BOXES.has(type)

/** A list's marker takes the space that follows it. */
export function withoutSpaceAfterMarker(
  { type, props: { style } }: MarkupElement,
  children: Markup[],
): Markup[] {
  const [first] = children
  const hasMarker = (type === 'li' || type === 'summary') && !style?.whiteSpace
  return hasMarker && typeof first === 'string' ? children.with(0, first.replace(/^[ \t\n]+/, '')) : children
}

/** Makes a block of a lone picture that fills its box. Satori sets a line before it knows the box's height. */
export function withPictureFilling({ props }: MarkupElement, children: Markup[], parent: Parent): Markup[] {
  const [only, other] = children.filter((child) => typeof child !== 'string' || child.trim())
  if (other || typeof only !== 'object' || !isInline(only)) return children
  const { style = {} } = only.props
  const isSized =
    parent.hasItems || ['height', 'aspectRatio', 'inset', 'bottom'].some((name) => props.style?.[name])
  return isSized && /^(?:img|svg)$/.test(only.type) && style.width === '100%' && style.height === '100%'
    ? [{ ...only, props: { ...only.props, style: { ...style, display: 'block' } } }]
    : children
}

/** A grid stretches its items, but not a picture, unless it is told to. */
export function unstretched(style: Style, parent: Style | undefined): Style {
  if (!String(parent?.display).endsWith('grid') || parent!.placeItems || style.placeSelf) return style
  const start = (items: unknown): string | undefined => (items ? undefined : 'start')
  return layered({ justifySelf: start(parent!.justifyItems), alignSelf: start(parent!.alignItems) }, style)
}

/** In a flexbox, text with line breaks in it is one item. */
export function withTextGrouped(children: Markup[]): Markup[] {
  const isBreak = (child: Markup): boolean => typeof child !== 'string' && child.type === 'br'
  if (!children.some(isBreak)) return children
  const runs: Markup[][] = []
  const isText = (each: Markup | undefined): boolean => typeof each === 'string' || each?.type === 'br'
  for (const child of children) {
    if (isText(child) && isText(runs.at(-1)?.[0])) runs.at(-1)!.push(child)
    else runs.push([child])
  }
  return runs.map((run) => (run.some(isBreak) ? { type: 'div', props: { children: run } } : run[0]!))
}

/** A control is as wide as its content even as a block, and a button centres what it holds. */
export function asControl({ type, props: { style = {} } }: MarkupElement, parent: Parent): Style {
  const inFlow = !parent.hasItems && /^(?:block|flex|grid)$/.test(String(style.display))
  const centres = type === 'button' && !/flex|grid/.test(String(style.display))
  const defaults = { width: inFlow ? 'fit-content' : undefined, alignContent: centres ? 'center' : undefined }
  return layered(defaults, style, {
    display: style.display === 'inline' ? 'inline-block' : undefined,
    lineHeight: type === 'select' && style.appearance !== 'none' ? 'normal' : undefined,
  })
}
