import type { Element } from '../../../svg/element.ts'

// Satori writes every attribute in double quotes and no text between tags, so this is all the XML that there is to read.

export interface SvgDocument {
  root: Element
  /** The element that a `url(#id)` refers to. */
  linked(link: string | undefined): Element | undefined
  /** Each element's filter. Satori gives a box's shadow and its text's one id, so the latest definition is meant. */
  filters: ReadonlyMap<Element, Element | undefined>
}

const TAG = /<(\/?)([\w:.-]+)([^>]*)>/g
const ATTRIBUTE = / ([^=]+)="([^"]*)"/g
const ESCAPED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", '#39': "'" }

const unescaped = (value: string): string =>
  value.includes('&')
    ? value.replace(/&(amp|lt|gt|quot|apos|#39);/g, (_, name: string) => ESCAPED[name]!)
    : value

export function readSvg(text: string): SvgDocument {
  const open: Element[] = [{ name: '', attributes: new Map(), children: [] }]
  const byId = new Map<string | undefined, Element>()
  const filters = new Map<Element, Element | undefined>()
  for (const [, closing, name, rest] of text.matchAll(TAG)) {
    if (closing) {
      open.pop()
      continue
    }
    const attributes = new Map<string, string>()
    const element: Element = { name: name!, attributes, children: [] }
    for (const [, key, value] of rest!.matchAll(ATTRIBUTE)) attributes.set(key!, unescaped(value!))
    if (attributes.has('id')) byId.set(`url(#${attributes.get('id')})`, element)
    if (attributes.has('filter')) filters.set(element, byId.get(attributes.get('filter')))
    open.at(-1)!.children.push(element)
    if (!rest!.endsWith('/')) open.push(element)
  }
  return { root: open[0]!.children[0] as Element, linked: (link) => byId.get(link), filters }
}
