import type { DialectName, Markup, MarkupElement, Style } from './markup.ts'

/** How the design's own root is laid out. */
export type PageKind = 'browser' | 'vercel' | 'template'

const WHOLE: Style = { width: '100%', height: '100%' }

const BODIES: Record<PageKind, Style> = {
  browser: { height: '100%' },
  template: { ...WHOLE, display: 'flex' },
  vercel: {
    ...WHOLE,
    display: 'flex',
    flexWrap: 'wrap',
    alignItems: 'flex-start',
    alignContent: 'flex-start',
  },
}

/** A fragment in an `html` and a `body` that fill the card, so that a style sheet finds both. */
export function pageAround(children: Markup[], kind: PageKind): MarkupElement {
  const dialect: DialectName = kind === 'vercel' ? 'vercel' : 'browser'
  const defaults = { margin: 0, ...BODIES[kind] }
  const body: MarkupElement = { type: 'body', role: 'page', defaults, props: { children } }
  return { type: 'html', role: 'page', dialect, defaults: { height: '100%' }, props: { children: [body] } }
}

/** A whole document, which lies on white as it does in a browser. */
export const documentPage = (html: MarkupElement): MarkupElement => ({
  ...html,
  role: 'page',
  dialect: 'browser',
  props: { ...html.props, canvas: 'white' },
})
