// The boxes that a browser makes, and Satori does not.

import { layered, type Markup, type MarkupElement, type Style } from '../../../tree/markup.ts'
import { INLINE_BOXES, INLINE_TEXT } from './tags.ts'
import type { Parent } from './yoga-sizes.ts'

const [FEWEST_PRETTY_WORDS, LONGEST_ORPHAN] = [5, 12]
const NO_ROOM = { display: 'inline-block', width: 0, height: 0, verticalAlign: 'top' }

const isInline = ({ type, props }: MarkupElement): boolean =>
  props.style?.display
    ? String(props.style.display).startsWith('inline')
    : INLINE_TEXT.has(type) || INLINE_BOXES.has(type)

const isAbsolute = ({ props }: MarkupElement): boolean => props.style?.position === 'absolute'

/**
 * Keeps an absolute element with no offsets where it would stand in its line, and drops the space after a list
 * marker.
 */
export function withInlinePlaces({ type, props: { style } }: MarkupElement, children: Markup[]): Markup[] {
  const lineStart = children.findIndex((child) =>
    typeof child === 'string' ? child.trim() : isInline(child) && !isAbsolute(child),
  )
  return children.map((child, at) => {
    if (typeof child === 'string')
      return at === 0 && (type === 'li' || type === 'summary') && !style?.whiteSpace
        ? child.replace(/^[ \t\n]+/, '')
        : child
    if (lineStart < 0 || at < lineStart || !isAbsolute(child) || !isInline(child)) return child
    const names = (pattern: RegExp): boolean =>
      Object.keys(child.props.style!).some((name) => pattern.test(name))
    const isPlaced =
      names(/^(?:left|right|inset|insetInline.*)$/) && names(/^(?:top|bottom|inset|insetBlock.*)$/)
    return isPlaced ? child : { type: 'span', props: { style: NO_ROOM, children: [child] } }
  })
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

/** `text-wrap: pretty`: the last word is not left on a line of its own. */
export function withLastWordsJoined(children: Markup[]): Markup[] {
  const last = children.at(-1)
  const words = typeof last === 'string' ? last.trim().split(/[ \t\n]+/) : []
  if (words.length < FEWEST_PRETTY_WORDS || words.at(-1)!.length > LONGEST_ORPHAN) return children
  const text = last as string
  const gap = text.trimEnd().length - words.at(-1)!.length - 1
  // More than one space, or a line break, may be meant to show.
  if (!/^\S $/.test(text.slice(gap - 1, gap + 1))) return children
  return children.with(-1, `${text.slice(0, gap)}\u00a0${text.slice(gap + 1)}`)
}
