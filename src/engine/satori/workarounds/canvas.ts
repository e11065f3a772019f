import { childrenOf, type MarkupElement, picked, type Style } from '../../tree/markup.ts'
import type { LayoutBox } from '../modules/boxes.ts'
import { type Hooked, hooked } from './hooks.ts'

export interface BackgroundLayer {
  image: string
  size?: string
}

export const fillsItsBox = ({ image, size = 'auto' }: BackgroundLayer): boolean =>
  image.includes('gradient(') && /^(?:auto|cover|auto auto)$/.test(size)

const BEHIND_ALL = { position: 'fixed', inset: 0, zIndex: -(2 ** 31) }

const isBackground = (name: string): boolean => name.startsWith('background')
const paints = (style: Style): boolean =>
  ['background', 'backgroundColor', 'backgroundImage'].some(
    (name) => !/^(?:undefined|none|transparent|unset)$/.test(String(style[name])),
  )

/** As in a browser, the background and the `overflow` of `html`, or else of `body`, are the whole card's. */
export function withCanvas(html: Hooked): MarkupElement {
  const children = childrenOf(html)
  const body = children.find((child) => typeof child !== 'string' && child.type === 'body') as
    | MarkupElement
    | undefined
  const parts = body ? [html, body] : [html]
  const source = parts.find(({ props }) => paints(props.style ?? {}))
  const scroller = parts.find(({ props }) =>
    Object.keys(props.style ?? {}).some((name) => /^overflow[XY]?$/.test(name)),
  )
  const background = picked(source?.props.style, isBackground)
  const isClear = parts.some(({ props }) =>
    Object.values(picked(props.style, isBackground)).includes('transparent'),
  )
  for (const part of parts)
    part.props.style = picked(
      part.props.style,
      (name) =>
        !(part === source && isBackground(name)) && !(part === scroller && /^overflow[XY]?$/.test(name)),
    )
  const paper =
    html.props.canvas && !isClear
      ? [{ type: 'div', props: { style: { ...BEHIND_ALL, background: html.props.canvas } } }]
      : []
  if (!source) return { ...html, props: { ...html.props, children: [...paper, ...children] } }

  let root: LayoutBox
  const canvas = hooked(
    { type: 'div', props: { style: { ...background, ...BEHIND_ALL } } },
    {
      // Images are sized and placed as on the root element, and repeat beyond it.
      onPlaced(_, __, style) {
        if (root.layout.height > 0) style.__backgroundArea = root.layout
      },
    },
  )
  const page = { ...html, props: { ...html.props, children: [...paper, canvas, ...children] } }
  return hooked(page, {
    onBox(box) {
      root = box
    },
  })
}
