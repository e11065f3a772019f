import { type Direction, directionOf, firstDirectionIn } from '../../text/direction.ts'
import { childrenOf, type Markup, type MarkupElement, textIn } from '../../tree/markup.ts'
import { INLINE_TEXT } from './defaults/tags.ts'

/** The first letter decides, outside any element that has a direction of its own. */
function firstDirectionOf(markup: Markup): Direction | undefined {
  if (typeof markup === 'string') return firstDirectionIn(markup)
  for (const child of childrenOf(markup)) {
    const isApart =
      typeof child !== 'string' && (child.props.dir || /^(?:bdi|style|script)$/.test(child.type))
    const direction = isApart ? undefined : firstDirectionOf(child)
    if (direction) return direction
  }
  return undefined
}

/** The direction of an element with `dir="auto"`, which is a `<bdi>`'s default. */
export function automaticDirection(element: MarkupElement): Direction | undefined {
  const { dir = element.type === 'bdi' ? 'auto' : undefined } = element.props
  return String(dir).toLowerCase() === 'auto' ? (firstDirectionOf(element) ?? 'ltr') : undefined
}

function isInlineText(markup: Markup): boolean {
  if (typeof markup === 'string') return true
  const { children = [], style, tw } = markup.props
  return INLINE_TEXT.has(markup.type) && !style?.display && !tw && [children].flat().every(isInlineText)
}

/** Right-to-left text is set from the right even if the design does not say so, but its box stays where it is. */
export function withGuessedDirection(element: MarkupElement, isFlex: boolean): MarkupElement {
  const { props } = element
  const { children, style = {} } = props
  const isParagraph = typeof children === 'string' || (!isFlex && children?.every(isInlineText))
  if (!isParagraph || directionOf(textIn(children)) !== 'rtl' || (!isFlex && isInlineText(element)))
    return element
  const own =
    !isFlex || style.textOverflow
      ? { style: { ...style, direction: 'rtl' } }
      : { children: [{ type: 'div', props: { style: { direction: 'rtl', minWidth: 0 }, children } }] }
  return { ...element, props: { ...props, ...own } }
}
