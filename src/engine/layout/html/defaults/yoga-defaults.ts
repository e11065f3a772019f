import type { Markup, MarkupElement } from '../../../tree/markup.ts'
import { HEADINGS, type Parent, yogaSizes } from './yoga-sizes.ts'

// @vercel/og lays out with Yoga, and our Satori as a browser does. These defaults make the one do as the other.

/** A style, and the same as classes: on an element with `tw`, a style would win over its own classes. */
type Default = [style: Record<string, unknown>, classes: string]

const UNSEEN = new Set(['style', 'script', 'head', 'title', 'meta', 'link', 'br'])
/** Tags that a browser indents, and Yoga's Satori does not. */
const LISTS = new Set(['ul', 'ol', 'dl', 'dd', 'figure', 'body'])
/** Shorter words seldom overflow, and their text can do without a box of its own. */
const LONG_WORD = /[^\s\u200b\u3000-\u9fff]{14}/

const FLEX: Default = [
  {
    display: 'flex',
    position: 'relative',
    boxSizing: 'border-box',
    minWidth: 0,
    minHeight: 0,
    alignContent: 'flex-start',
  },
  'flex relative min-w-0 min-h-0 content-start',
]

/** There a border is solid unless it says otherwise. */
function withSolidBorders(style: Record<string, unknown>): Record<string, unknown> {
  if (!Object.keys(style).some((name) => name.startsWith('border') && !name.endsWith('Radius'))) return style
  const solid = ([name, value]: [string, unknown]) =>
    /^border(?:Top|Right|Bottom|Left)?$/.test(name) &&
    !/none|hidden|solid|dashed|dotted|double|groove|ridge|set|var\(/.test(String(value))
      ? [name, `${typeof value === 'number' ? `${value}px` : value} solid`]
      : [name, value]
  return Object.fromEntries(Object.entries(style).map(solid))
}

/** There text wraps at its box even past a word that overflows, and never shrinks beside other children. */
function boxedText({ props: { children, style = {}, tw } }: MarkupElement): Markup[] | string | undefined {
  const boxed = (text: string, own: object): Markup => ({
    type: 'div',
    props: { style: { minWidth: 0, maxWidth: '100%', ...own }, children: text },
  })
  if ((style.display ?? 'flex') !== 'flex' || style.textOverflow || tw) return children
  if (typeof children === 'string')
    return LONG_WORD.test(children) && children.includes(' ') ? [boxed(children, {})] : children
  return children?.map((child) =>
    typeof child === 'string' && child.trim() ? boxed(child, { flexShrink: 0 }) : child,
  )
}

export function withYogaDefaults(element: MarkupElement, yields: boolean, parent: Parent): MarkupElement {
  const { type, props } = element
  const { style = {}, tw } = props
  if (UNSEEN.has(type)) return element
  const defaults: Default[] = [FLEX, [{ flexShrink: Number(yields) }, yields ? 'shrink' : 'shrink-0']]
  const own = withSolidBorders(style)
  if (own !== style) defaults.push([{ borderWidth: 0, borderStyle: 'solid' }, ''])
  if (LISTS.has(type)) defaults.push([{ margin: 0, padding: 0 }, 'm-0 p-0'])
  if (Object.hasOwn(HEADINGS, type)) {
    const margin = HEADINGS[type]![0] * HEADINGS[type]![1] * parent.fontSize
    defaults.push([{ marginTop: margin, marginBottom: margin }, `my-[${margin.toFixed(2)}px]`])
  }
  const [, , width, height] =
    type === 'svg' && !props.width && !props.height
      ? String(props.viewBox)
          .trim()
          .split(/[\s,]+/)
          .map(Number)
      : []
  if (width && height) defaults.push([{ width, height }, `w-[${width}px] h-[${height}px]`])

  const fixed = yogaSizes(element, parent)
  const children = type === 'svg' ? props.children : boxedText(element)
  if (tw)
    return {
      type,
      props: {
        ...props,
        children,
        style: { ...own, ...fixed },
        tw: `${defaults.map(([, classes]) => classes).join(' ')} ${tw}`,
      },
    }
  // The order decides between a shorthand and its parts, so what the element sets must come last.
  const under = defaults.flatMap(([values]) => Object.entries(values)).filter(([name]) => !(name in own))
  return { type, props: { ...props, children, style: { ...Object.fromEntries(under), ...own, ...fixed } } }
}
