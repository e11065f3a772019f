import type { Markup, MarkupElement } from '../../../tree/markup.ts'
import { ROOT_FONT_SIZE, SIZE_IN_FONT } from '../values/root-size.ts'

/** What an element's size depends on, where Yoga and a browser differ. */
export interface Parent {
  fontSize: number
  isRow: boolean
  stretches: boolean
  isGrid?: boolean
  hasItems?: boolean
  keepsSpaces?: boolean
  /** @vercel/og's root wraps its items, and Yoga then ignores the top margin of the first line. */
  dropsTopMargin?: boolean
}

/** Each tag's font size and margin, in em. In @vercel/og the margin does not follow a font size that the design sets. */
export const HEADINGS: Record<string, [size: number, margin: number]> = {
  ...{ h1: [2, 0.67], h2: [1.5, 0.83], h3: [1.17, 1], h4: [1, 1.33], h5: [0.83, 1.67], h6: [0.67, 2.33] },
  ...{ p: [1, 1], pre: [1, 1], blockquote: [1, 1] },
}

function styleIn({ props: { style } }: MarkupElement, name: string): string | undefined {
  const value = style?.[name]
  return value === undefined || value === 'auto' ? undefined : String(value)
}

function fontSizeOf(element: MarkupElement, inherited: number): number {
  const size = styleIn(element, 'fontSize') ?? SIZE_IN_FONT.exec(styleIn(element, 'font') ?? '')?.[0]
  const [, number, unit = ''] = /^([\d.]+)(.*)/.exec(size ?? '') ?? []
  if (!number) return inherited * (HEADINGS[element.type]?.[0] ?? 1)
  return Number(number) * ({ em: inherited, '%': inherited / 100, rem: ROOT_FONT_SIZE }[unit] ?? 1)
}

const isColumn = (element: MarkupElement): boolean =>
  styleIn(element, 'flexDirection')?.startsWith('col') ?? false
const isPlaced = (element: MarkupElement): boolean => styleIn(element, 'position') === 'absolute'

/** What an element's children need to know of it. `display` is the element's default. */
export function asParent(element: MarkupElement, outer: Parent, display: string): Parent {
  const whiteSpace = styleIn(element, 'whiteSpace') ?? (element.type === 'pre' ? 'pre' : undefined)
  const shown = styleIn(element, 'display') ?? display
  return {
    fontSize: fontSizeOf(element, outer.fontSize),
    isRow: !isColumn(element) && shown === 'flex',
    stretches: (styleIn(element, 'alignItems') ?? 'stretch') === 'stretch',
    isGrid: shown.endsWith('grid'),
    hasItems: /flex|grid/.test(shown),
    keepsSpaces: whiteSpace ? whiteSpace === 'pre' || whiteSpace === 'pre-wrap' : outer.keepsSpaces,
  }
}

/** Whether a descendant has `width: 100%`. In Yoga that widens its ancestors to all the available room. */
function wantsAllWidth(children: Markup[] | string | undefined): boolean {
  return (
    typeof children === 'object' &&
    children.some((child) => {
      if (typeof child === 'string' || isPlaced(child)) return false
      const width = styleIn(child, 'width')
      return width === undefined
        ? child.type !== 'svg' && wantsAllWidth(child.props.children)
        : width === '100%'
    })
  )
}

/** The declarations that give an element, in a browser's layout, the size that it has by default in Yoga's. */
export function yogaSizes(element: MarkupElement, parent: Parent): Record<string, unknown> {
  const { type, props } = element
  const sizes: Record<string, unknown> = {}
  if (isPlaced(element) || parent.isGrid) return sizes
  if (parent.dropsTopMargin) sizes.marginTop = 0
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
