import { withWordBreaks } from '../../text/breaks.ts'
import { type Direction, directionOf } from '../../text/direction.ts'
import { type Markup, type MarkupElement, type SlotNode, textIn } from '../../tree/markup.ts'
import { type Relink, relinked } from '../../tree/picture-links.ts'
import type { Dialect } from './defaults/dialects.ts'
import { asParent, PAGE, type Parent } from './defaults/yoga-sizes.ts'
import type { EmojiSet } from './emoji.ts'
import { isInlineText, wordsFromTheRight } from './right-to-left.ts'

export interface Preparation {
  dialect: Dialect
  /** `color` is that of the text where the picture stands. */
  relink(src: string, color: string | undefined): string | undefined

  emoji: EmojiSet

  /** What takes the place of a `Text` or a `Picture`. It is `stacked` if it shares a column with others. */
  standIn(slot: SlotNode, direction: Direction, stacked: boolean): MarkupElement | undefined
}

interface Inherited {
  /** If the design has named one. */
  direction?: unknown
  textAlign?: unknown
  color?: string

  parent: Parent
  stacked?: boolean
}

/** Satori reads `none` as a black shadow. */
const NO_SHADOW = '0 0 0 transparent'
const UNSEEN = /(?![\n\t])\p{Cc}|\ufeff/gu
const TAILWIND_COLOUR = /(?:^|\s)text-(?:(white|black)\b|\[(#\w+)\])/
const RAW_TEXT = new Set(['style', 'script'])

function tidied(text: string): string {
  return /^[ -~\n]*$/.test(text)
    ? text
    : withWordBreaks(text.toWellFormed().replace(UNSEEN, '').normalize('NFC'))
}

const holdsText = (markup: Markup): boolean =>
  typeof markup !== 'string' &&
  (markup.slot?.kind === 'text' || [markup.props.children ?? []].flat().some(holdsText))

function colorOf({ props: { style, tw } }: MarkupElement): string | undefined {
  const [, named, exact] = TAILWIND_COLOUR.exec(String(tw)) ?? []
  return typeof style?.color === 'string' ? style.color : (named ?? exact)
}

/** Inside an `<svg>` there is no layout, and so only pictures to see to. */
function drawing(markup: Markup, relink: Relink): Markup[] {
  if (typeof markup === 'string') return [markup]
  const { type, props } = relinked(markup, relink)
  if (type === 'image' && !props.href && !props.xlinkHref) return []
  return [
    {
      type,
      props: { ...props, children: [props.children ?? []].flat().flatMap((child) => drawing(child, relink)) },
    },
  ]
}

/** Right-to-left text is set from the right even if the design does not say so, but its box stays where it is. */
function directed(
  { type, props }: MarkupElement,
  { direction, textAlign }: Inherited,
  dialect: Dialect,
): MarkupElement {
  const { children, style = {}, tw } = props
  const isFlex = String(style.display ?? (/\bflex\b/.test(String(tw)) ? 'flex' : dialect.display)).endsWith(
    'flex',
  )
  if (!children || (direction ?? directionOf(textIn(children))) !== 'rtl') return { type, props }
  if (typeof children !== 'string')
    return {
      type,
      props:
        !isFlex && children.every(isInlineText)
          ? { ...props, children: [wordsFromTheRight(children, textAlign)] }
          : props,
    }
  if (direction) return { type, props }
  if (!isFlex || style.textOverflow)
    return { type, props: { ...props, style: { ...style, direction: 'rtl' } } }
  return {
    type,
    props: {
      ...props,
      children: [{ type: 'div', props: { style: { direction: 'rtl', minWidth: 0 }, children } }],
    },
  }
}

/** A design's markup as Satori is to get it. */
export function prepared(
  markup: Markup,
  preparation: Preparation,
  outer: Inherited = { parent: PAGE },
): Markup[] {
  const { dialect, standIn } = preparation
  if (typeof markup === 'string') return [preparation.emoji.replace(tidied(markup))]
  if (markup.slot)
    return [
      standIn(markup.slot, outer.direction === 'rtl' ? 'rtl' : 'ltr', outer.stacked ?? false) ?? [],
    ].flat()
  const color = colorOf(markup) ?? outer.color
  const relink: Relink = (src) => preparation.relink(src, color)
  const element = relinked(markup, relink)
  const { type, props } = element
  if (RAW_TEXT.has(type)) return [element]
  const given = [props.children ?? []].flat()
  const parent = asParent(element, outer.parent)
  const inherited = {
    direction: props.style?.direction ?? props.dir ?? outer.direction,
    textAlign: props.style?.textAlign ?? outer.textAlign,
    color,
    parent,
    stacked: !parent.isRow && given.length > 1,
  }
  const children = given.flatMap((child) =>
    type === 'svg' ? drawing(child, relink) : prepared(child, preparation, inherited),
  )
  props.children = children.length === 1 && typeof children[0] === 'string' ? children[0] : children
  if (props.style?.textShadow === 'none') props.style = { ...props.style, textShadow: NO_SHADOW }
  if (type === 'img' && !props.src) {
    // A picture that failed keeps the room that the design gave it.
    const sides = Object.entries({ width: props.width, height: props.height }).flatMap(([name, side]) =>
      side ? [[name, Number(side) || side]] : [],
    )
    const style = { display: 'inline-block', ...Object.fromEntries(sides), ...props.style }
    return [dialect.withDefaults({ type: 'div', props: { style, tw: props.tw } }, false, outer.parent)]
  }
  // A browser lets no box shrink below its content, and then the `Text` in it would never have to fit.
  const leadsToText = given.some(holdsText)
  if (leadsToText) props.style = { minWidth: 0, minHeight: 0, ...props.style }
  const isRun = dialect.display === 'block' && isInlineText(markup)
  const set = type === 'svg' || isRun ? element : directed(element, inherited, dialect)
  return [
    dialect.withDefaults(set, leadsToText || given.some((child) => typeof child === 'string'), outer.parent),
  ]
}
