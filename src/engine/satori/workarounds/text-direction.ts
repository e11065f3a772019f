import { directionOf } from '../../text/direction.ts'
import { type Markup, type MarkupElement, textIn } from '../../tree/markup.ts'
import { INLINE_TEXT } from './defaults/tags.ts'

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
