import { escapeUTF8 } from 'entities/escape'

// Satori writes every attribute in double quotes and no text between tags, so this is all the XML that there is to read.

export interface SvgElement {
  tag: string
  attributes: Record<string, string | undefined>
  children: SvgElement[]
  /** Satori gives a box's shadow and its text's the same id, so this is the last filter before it of that name. */
  filter?: SvgElement
}

export interface SvgDocument {
  root: SvgElement
  /** What `url(#id)` names. */
  linked(link: string | undefined): SvgElement | undefined
}

const TAG = /<(\/?)([\w:.-]+)([^>]*)>/g
const ATTRIBUTE = / ([^=]+)="([^"]*)"/g
const ESCAPED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", '#39': "'" }

const unescaped = (value: string): string =>
  value.includes('&')
    ? value.replace(/&(amp|lt|gt|quot|apos|#39);/g, (_, name: string) => ESCAPED[name]!)
    : value

export function readSvg(text: string): SvgDocument {
  const open: SvgElement[] = [{ tag: '', attributes: {}, children: [] }]
  const byId = new Map<string, SvgElement>()
  for (const [, closing, tag, rest] of text.matchAll(TAG)) {
    if (closing) {
      open.pop()
      continue
    }
    const element: SvgElement = { tag: tag!, attributes: {}, children: [] }
    for (const [, name, value] of rest!.matchAll(ATTRIBUTE)) element.attributes[name!] = unescaped(value!)
    const { id } = element.attributes
    if (id) byId.set(`url(#${id})`, element)
    element.filter = byId.get(element.attributes.filter ?? '')
    open.at(-1)!.children.push(element)
    if (!rest!.endsWith('/')) open.push(element)
  }
  return {
    root: open[0]!.children[0]!,
    linked: (link) => byId.get(link ?? ''),
  }
}

export function written({ tag, attributes, children }: SvgElement): string {
  const pairs = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeUTF8(value)}"`,
  )
  return `<${tag}${pairs.join('')}>${children.map(written).join('')}</${tag}>`
}

/** A number, or a percentage of 1. */
export function numberIn(value: string | undefined, absent = 0): number {
  const number = Number.parseFloat(value ?? '') / (value?.endsWith('%') ? 100 : 1)
  return Number.isFinite(number) ? number : absent
}

export const numbersIn = (value = ''): number[] =>
  (value.match(/-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi) ?? []).map(Number)
