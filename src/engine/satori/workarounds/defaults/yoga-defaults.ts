import { layered, type Markup, type MarkupElement, type Style } from '../../../tree/markup.ts'
import { HEADINGS, type Parent, yogaSizes } from './yoga-sizes.ts'

// @vercel/og lays out with Yoga, and our Satori as a browser does. These defaults make our layout match Yoga's.

/** Tags that a browser indents, and @vercel/og does not. */
const LISTS = new Set(['ul', 'ol', 'dl', 'dd', 'figure', 'body'])
/** Shorter words seldom overflow, and their text can do without a box of its own. */
const LONG_WORD = /[^\s\u200b\u3000-\u9fff]{14}/

/** In @vercel/og a border that names no style is solid. */
function withSolidBorders(style: Style): Style {
  if (!Object.keys(style).some((name) => name.startsWith('border') && !name.endsWith('Radius'))) return style
  const solid = ([name, value]: [string, unknown]) =>
    /^border(?:Top|Right|Bottom|Left)?$/.test(name) &&
    !/none|hidden|solid|dashed|dotted|double|groove|ridge|set/.test(String(value))
      ? [name, `${typeof value === 'number' ? `${value}px` : value} solid`]
      : [name, value]
  return Object.fromEntries(Object.entries(style).map(solid))
}

/** In @vercel/og text wraps at its box's width even if one word overflows, and never shrinks beside other children. */
function boxedText({ props: { children, style = {}, tw } }: MarkupElement): Markup[] | string | undefined {
  const boxed = (text: string, own: object): Markup => ({
    type: 'div',
    props: { style: { minWidth: 0, maxWidth: '100%', ...own }, children: text },
  })
  if ((style.display ?? 'flex') !== 'flex' || style.textOverflow || tw !== undefined) return children
  if (typeof children === 'string')
    return LONG_WORD.test(children) && children.includes(' ') ? [boxed(children, {})] : children
  return children?.map((child) =>
    typeof child === 'string' && child.trim() ? boxed(child, { flexShrink: 0 }) : child,
  )
}

/**
 * Puts Yoga's defaults under an element's own style. An element `yields`, or may shrink, if it holds text or a
 * `Text`.
 */
export function withYogaDefaults(element: MarkupElement, yields: boolean, parent: Parent): MarkupElement {
  const { type, props } = element
  const { style = {}, children } = props
  if (type === 'br') return element
  // A flexbox would drop spaces that stand alone, even where they are to be kept.
  const display = parent.keepsSpaces && typeof children === 'string' && !children.trim() ? 'block' : 'flex'
  const defaults: Style = {
    display,
    position: 'relative',
    boxSizing: 'border-box',
    flexShrink: Number(yields),
  }
  // Yoga has no grid, so a grid and its items are as in a browser.
  if (!parent.isGrid) Object.assign(defaults, { minWidth: 0, minHeight: 0 })
  if (!String(style.display).endsWith('grid')) defaults.alignContent = 'flex-start'
  const own = withSolidBorders(style)
  if (own !== style) Object.assign(defaults, { borderWidth: 0, borderStyle: 'solid' })
  if (LISTS.has(type)) Object.assign(defaults, { margin: 0, padding: 0 })
  if (Object.hasOwn(HEADINGS, type)) {
    const margin = HEADINGS[type]![0] * HEADINGS[type]![1] * parent.fontSize
    Object.assign(defaults, { marginTop: margin, marginBottom: margin })
  }
  const [, , width, height] =
    type === 'svg' && !props.width && !props.height
      ? String(props.viewBox)
          .trim()
          .split(/[\s,]+/)
          .map(Number)
      : []
  if (width && height) Object.assign(defaults, { width, height })
  return {
    ...element,
    props: {
      ...props,
      children: type === 'svg' ? children : boxedText(element),
      style: { ...layered(defaults, own), ...yogaSizes(element, parent) },
    },
  }
}
