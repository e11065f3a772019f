import { childrenOf, type MarkupElement, picked, type Style } from '../../tree/markup.ts'
import type { LayoutBox } from '../modules/boxes.ts'
import { type Hooked, hooked } from './hooks.ts'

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
  const papers = html.props.canvas && !isClear ? [{ background: html.props.canvas }] : []
  const grounds: Hooked[] = [...papers, ...(source ? [background] : [])].map((style) => ({
    type: 'div',
    props: { style: { ...style, ...BEHIND_ALL } },
  }))
  if (grounds.length === 0) return html

  let root: LayoutBox
  const topmost = hooked(grounds.pop()!, {
    onPlaced(_, __, style) {
      style.__role = 'ground'
      // Images are sized and placed as on the root element, and repeat beyond it.
      if (root.layout.height > 0) style.__backgroundArea = root.layout
    },
  })
  const page = { ...html, props: { ...html.props, children: [...grounds, topmost, ...children] } }
  return hooked(page, {
    onBox(box, style) {
      root = box
      style.__role = 'root'
    },
  })
}
