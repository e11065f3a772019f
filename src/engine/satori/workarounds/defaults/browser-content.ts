// What a browser draws in an element beside, or in place of, its children.

import { childrenOf, type Markup, type MarkupElement, type Style, textIn } from '../../../tree/markup.ts'
import { ACCENT, bar } from './bars.ts'
import type { Ancestry } from './browser-styles.ts'
import { withFirstLetter } from './first-letter.ts'
import { quotationMarks } from './quotes.ts'

const isSet = (flag: unknown): boolean => flag !== undefined && flag !== null && flag !== false
const div = (style: Style, children?: Markup[] | string): MarkupElement => ({
  type: 'div',
  props: { style, children },
})

function toggle({ props }: MarkupElement): MarkupElement {
  const { appearance, accentColor: accent = ACCENT, ...own } = props.style ?? {}
  const size = { display: 'inline-block', width: 13, height: 13, boxSizing: 'border-box' }
  if (appearance === 'none') return div({ ...size, ...own })
  const isRadio = /radio/i.test(String(props.type))
  const checked = isSet(props.checked ?? props.defaultChecked)
  const edge = { fill: 'white', stroke: checked ? accent : '#767676' }
  const figures: [string, Style][] = isRadio
    ? [
        ['circle', { cx: 6.5, cy: 6.5, r: 6, ...edge }],
        ['circle', { cx: 6.5, cy: 6.5, r: 3.9, fill: accent }],
      ]
    : [
        [
          'rect',
          { x: 0.5, y: 0.5, width: 12, height: 12, rx: 1.5, ...edge, fill: checked ? accent : 'white' },
        ],
        ['path', { d: 'M2.6 6.5 5.2 9.1 10.4 2.6', fill: 'none', stroke: 'white', strokeWidth: 2 }],
      ]
  const children = figures
    .slice(0, checked ? 2 : 1)
    .map(([type, attributes]) => ({ type, props: attributes }))
  const placing = Object.entries(own).filter(([name]) => !/^(?:background|border|padding)/.test(name))
  const style = {
    ...size,
    ...(isRadio ? { margin: '3px 3px 0 5px' } : { margin: '3px 3px 0 4px' }),
    ...Object.fromEntries(placing),
  }
  return { type: 'svg', props: { viewBox: '0 0 13 13', style, children } }
}

function textArea({ props }: MarkupElement): Markup[] {
  const text = String(props.value ?? props.defaultValue ?? textIn(props.children))
  const size = {
    height: `${Number(props.rows) || 2}lh`,
    width: `${Number(props.cols) || 20}ch`,
    minWidth: '100%',
    maxWidth: '100%',
  }
  const hint = !text && { color: '#757575', ...(props.__satoriPlaceholder as Style) }
  return [div({ ...size, ...hint }, text || String(props.placeholder ?? ''))]
}

function details(element: MarkupElement): Markup[] {
  const open = isSet(element.props.open)
  const children = childrenOf(element)
  const summary = children.find(
    (child) => typeof child !== 'string' && child.type === 'summary',
  ) as MarkupElement
  const shown = summary ?? { type: 'summary', props: { children: 'Details' } }
  const marked = {
    ...shown,
    defaults: { listStyleType: open ? 'disclosure-open' : 'disclosure-closed', ...shown.defaults },
  }
  return [marked, ...(open ? children.filter((child) => child !== summary) : [])]
}

const CONTENT: Record<string, (element: MarkupElement, ancestry: Ancestry) => Markup[]> = {
  q(element, { lang, quoteDepth = 1 }) {
    const [open, close] = quotationMarks(lang, quoteDepth)
    return [open, ...childrenOf(element), close]
  },
  textarea: textArea,
  progress: bar,
  meter: bar,
  details,
  ...Object.fromEntries(['video', 'audio', 'canvas', 'iframe', 'object'].map((type) => [type, () => []])),
}

export function withBrowserContent(element: MarkupElement, ancestry: Ancestry): MarkupElement {
  const { type, props } = element
  if (type === 'input' && /^(?:checkbox|radio)$/i.test(String(props.type))) return toggle(element)
  const firstLetter = typeof props['::first-letter'] === 'object' && (props['::first-letter'] as Style)
  if (!Object.hasOwn(CONTENT, type) && !firstLetter) return element
  const children = CONTENT[type]?.(element, ancestry) ?? childrenOf(element)
  return {
    ...element,
    props: {
      ...props,
      children: (firstLetter && withFirstLetter(element, children, firstLetter)) || children,
    },
  }
}
