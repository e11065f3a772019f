import type { Markup, MarkupElement } from '../../../tree/markup.ts'

/** What an element's size depends on, where Yoga and a browser differ. */
export interface Parent {
  fontSize: number
  isRow: boolean
  stretches: boolean
}

const ROOT_FONT_SIZE = 16

export const PAGE: Parent = { fontSize: ROOT_FONT_SIZE, isRow: true, stretches: false }

/** A tag's font size, and its margin in that size, which there stays the same whatever size the element is given. */
export const HEADINGS: Record<string, [size: number, margin: number]> = {
  ...{ h1: [2, 0.67], h2: [1.5, 0.83], h3: [1.17, 1], h4: [1, 1.33], h5: [0.83, 1.67], h6: [0.67, 2.33] },
  ...{ p: [1, 1], pre: [1, 1], blockquote: [1, 1] },
}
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

/** The classes that set each property that matters here. Their group is the value. */
const CLASSES = {
  width: /(?:^|[\s:])w-(\S+)/,
  height: /(?:^|[\s:])h-(\S+)/,
  position: /\b(absolute)\b/,
  flexDirection: /\bflex-(col|row)\b(?!.*:flex-(?:col|row))/,
  alignItems: /\bitems-(\w+)/,
  alignSelf: /\bself-(\w+)/,
}

function styleIn({ props: { style, tw } }: MarkupElement, name: keyof typeof CLASSES): string | undefined {
  const value = style?.[name] ?? (tw ? CLASSES[name].exec(String(tw))?.[1] : undefined)
  return value === undefined || value === 'auto' ? undefined : String(value)
}

function fontSizeOf({ type, props: { style, tw } }: MarkupElement, inherited: number): number {
  const [, name, arbitrary] =
    [...String(tw ?? '').matchAll(/\btext-(?:(xs|sm|base|lg|\d?xl)\b|\[([\d.]+\w+)\])/g)].at(-1) ?? []
  const [, number, unit = ''] =
    /^([\d.]+)(.*)/.exec(String(style?.fontSize ?? arbitrary ?? TEXT_CLASSES[name ?? ''])) ?? []
  if (!number) return inherited * (HEADINGS[type]?.[0] ?? 1)
  return Number(number) * ({ em: inherited, '%': inherited / 100, rem: ROOT_FONT_SIZE }[unit] ?? 1)
}

const isColumn = (element: MarkupElement): boolean =>
  styleIn(element, 'flexDirection')?.startsWith('col') ?? false
const isPlaced = (element: MarkupElement): boolean => styleIn(element, 'position') === 'absolute'

export function asParent(element: MarkupElement, { fontSize }: Parent): Parent {
  return {
    fontSize: fontSizeOf(element, fontSize),
    isRow: !isColumn(element) && (element.props.style?.display ?? 'flex') === 'flex',
    stretches: (styleIn(element, 'alignItems') ?? 'stretch') === 'stretch',
  }
}

/** Whether something inside asks for all of the width, which in Yoga is all that there is room for. */
function wantsAllWidth(children: Markup[] | string | undefined): boolean {
  return (
    typeof children === 'object' &&
    children.some((child) => {
      if (typeof child === 'string' || isPlaced(child)) return false
      const width = styleIn(child, 'width')
      return width === undefined
        ? child.type !== 'svg' && wantsAllWidth(child.props.children)
        : width === '100%' || width === 'full'
    })
  )
}

/** The sizes that an element has in Yoga without asking, and in a browser only if it is told. */
export function yogaSizes(element: MarkupElement, parent: Parent): Record<string, unknown> {
  const { type, props } = element
  const sizes: Record<string, unknown> = {}
  if (isPlaced(element)) return sizes
  // The page wraps, and Yoga then forgets the margin above its first line.
  if (parent === PAGE) sizes.marginTop = 0
  if (!props.children?.length || type === 'svg') return sizes
  const stretched = (styleIn(element, 'alignSelf') ?? (parent.stretches && 'stretch')) === 'stretch'
  if (styleIn(element, 'width') === undefined && (parent.isRow || !stretched)) {
    if (wantsAllWidth(props.children)) sizes.width = 'stretch'
    // Yoga measures an item within its row, so text wraps there; a browser lets it run on.
    else if (parent.isRow) sizes.width = 'fit-content'
  }
  if (parent.isRow && !stretched && isColumn(element) && styleIn(element, 'height') === undefined)
    sizes.height = 'max-content'
  return sizes
}
