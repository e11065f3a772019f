// A `Text` in HTML is an ordinary block whose text is fitted, with the engine's care for titles.
import { cleanPieces } from '../text/clean.ts'
import { childrenOf, layered, type Markup, type MarkupElement, type Style } from './markup.ts'
import { checkTextProps, type TextProps } from './text-node.ts'
import { checkSpanTag } from './text-spans.ts'

const DEFAULTS = {
  display: 'block',
  position: 'relative',
  boxSizing: 'border-box',
  lineHeight: 1.3,
  maxWidth: '100%',
}
/** In a `Box` it is as in a frame. */
export const IN_A_BOX: Style = { flexShrink: 0, minWidth: 0, minHeight: 0, maxHeight: '100%' }

function textsIn(markup: readonly Markup[]): string[] {
  return markup.flatMap((part) => {
    if (typeof part === 'string') return part
    checkSpanTag(part.type)
    return textsIn(childrenOf(part))
  })
}

/** The same elements around clean text, or nothing if no text is left. */
function cleaned(parts: readonly Markup[]): Markup[] | undefined {
  const { text, ends } = cleanPieces(textsIn(parts))
  let [at, start] = [0, 0]
  const rebuilt = (markup: readonly Markup[]): Markup[] =>
    markup.map((part) => {
      if (typeof part !== 'string')
        return { ...part, props: { ...part.props, children: rebuilt(childrenOf(part)) } }
      const from = start
      start = Math.max(from, ends[at++]!)
      return text.slice(from, start)
    })
  if (!text) return undefined
  return parts.every((part) => typeof part === 'string') ? [text] : rebuilt(parts)
}

/** Its props become declarations, under its own `style`. What it does not set, it inherits. Empty text gives no element. */
export function textElement(props: TextProps, parts: readonly Markup[]): MarkupElement | undefined {
  const {
    size,
    minSize,
    color,
    family,
    weight,
    bold,
    italic,
    lineHeight,
    maxLines,
    tracking,
    align,
    balance,
    overflow,
    style,
    ...attributes
  } = props
  checkTextProps(props)
  const children = cleaned(parts)
  const { flex, ...own } = (style ?? {}) as Style
  const fromProps = {
    color,
    fontSize: size === undefined ? undefined : Math.round(size),
    fontFamily: family,
    fontWeight: weight ?? (bold === undefined ? undefined : bold ? 700 : 400),
    fontStyle: italic === undefined ? undefined : italic ? 'italic' : 'normal',
    lineHeight,
    letterSpacing: tracking === undefined ? undefined : `${tracking}em`,
    textAlign: align,
    textWrap: balance ? 'balance' : undefined,
    ...(typeof flex === 'number' ? flex > 0 && { flexGrow: flex, flexBasis: 0 } : { flex }),
  }
  return (
    children && {
      type: 'gasfire-text',
      dialect: 'browser',
      defaults: DEFAULTS,
      title: { minSize: minSize && Math.round(minSize), maxLines, fades: overflow === 'fade' },
      props: { ...attributes, style: layered(fromProps, own), children },
    }
  )
}
