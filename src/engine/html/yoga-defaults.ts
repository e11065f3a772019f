import type { Markup, MarkupElement } from '../markup.ts'

// @vercel/og lays out with Yoga, and our Satori as a browser does. These defaults make the one do as the other.

/** What an element's defaults depend on. */
export interface Parent {
  fontSize: number
  isRow: boolean
}

/** A style, and the same as classes: on an element with `tw`, a style would win over its own classes. */
type Default = [style: Record<string, unknown>, classes: string]

const ROOT_FONT_SIZE = 16
const UNSEEN = new Set(['style', 'script', 'head', 'title', 'meta', 'link', 'br'])
/** A tag's font size, and its margin in that size, which there stays the same whatever size the element is given. */
const HEADINGS: Record<string, [size: number, margin: number]> = {
  ...{ h1: [2, 0.67], h2: [1.5, 0.83], h3: [1.17, 1], h4: [1, 1.33], h5: [0.83, 1.67], h6: [0.67, 2.33] },
  ...{ p: [1, 1], pre: [1, 1], blockquote: [1, 1] },
}
/** Tags that a browser indents, and Yoga's Satori does not. */
const LISTS = new Set(['ul', 'ol', 'dl', 'dd', 'figure', 'body'])
const TEXT_CLASSES: Record<string, number> = {
  xs: 12,
  sm: 14,
  base: 16,
  lg: 18,
  xl: 20,
  '2xl': 24,
  '3xl': 30,
  '4xl': 36,
  '5xl': 48,
  '6xl': 60,
  '7xl': 72,
  '8xl': 96,
  '9xl': 128,
}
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

function fontSizeOf({ type, props: { style, tw } }: MarkupElement, inherited: number): number {
  const [, name, arbitrary] =
    [...String(tw ?? '').matchAll(/\btext-(?:(xs|sm|base|lg|\d?xl)\b|\[([\d.]+\w+)\])/g)].at(-1) ?? []
  const [, number, unit = ''] =
    /^([\d.]+)(.*)/.exec(String(style?.fontSize ?? arbitrary ?? TEXT_CLASSES[name ?? ''])) ?? []
  if (!number) return inherited * (HEADINGS[type]?.[0] ?? 1)
  return Number(number) * ({ em: inherited, '%': inherited / 100, rem: ROOT_FONT_SIZE }[unit] ?? 1)
}

/** An element as the parent of others. */
export function asParent(element: MarkupElement, parent: Parent | undefined): Parent {
  const { style = {}, tw } = element.props
  const isColumn = style.flexDirection
    ? String(style.flexDirection).startsWith('column')
    : /\bflex-col/.test(String(tw))
  return {
    fontSize: fontSizeOf(element, parent?.fontSize ?? ROOT_FONT_SIZE),
    isRow: !isColumn && (style.display ?? 'flex') === 'flex',
  }
}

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
  if (typeof children === 'string') return LONG_WORD.test(children) ? [boxed(children, {})] : children
  return children?.map((child) =>
    typeof child === 'string' && child.trim() ? boxed(child, { flexShrink: 0 }) : child,
  )
}

export function withYogaDefaults(
  element: MarkupElement,
  yields: boolean,
  parent: Parent | undefined,
): MarkupElement {
  const { type, props } = element
  const { style = {}, tw } = props
  if (UNSEEN.has(type)) return element
  const defaults: Default[] = [FLEX, [{ flexShrink: Number(yields) }, yields ? 'shrink' : 'shrink-0']]
  const fixed: Record<string, unknown> = {}
  const own = withSolidBorders(style)
  if (own !== style) defaults.push([{ borderWidth: 0, borderStyle: 'solid' }, ''])
  if (LISTS.has(type)) defaults.push([{ margin: 0, padding: 0 }, 'm-0 p-0'])
  if (Object.hasOwn(HEADINGS, type)) {
    const margin = HEADINGS[type]![0] * HEADINGS[type]![1] * (parent?.fontSize ?? ROOT_FONT_SIZE)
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

  const isPlaced = style.position === 'absolute' || /\babsolute\b/.test(String(tw))
  // Yoga measures an item of a row within the row, so text wraps there; a browser lets it run on.
  const isSized =
    style.width !== undefined || /(?:^|\s)w-/.test(String(tw)) || type === 'img' || type === 'svg'
  if ((parent?.isRow ?? true) && props.children?.length && !isSized && !isPlaced) fixed.width = 'fit-content'
  if (!parent && !isPlaced) fixed.marginTop = 0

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
  return {
    type,
    props: {
      ...props,
      children,
      style: Object.assign({}, ...defaults.map(([values]) => values), own, fixed),
    },
  }
}
