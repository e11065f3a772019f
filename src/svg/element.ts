/** An element of an SVG. Once styles are resolved, every property is among its attributes. */
export interface Element {
  name: string
  attributes: Map<string, string>
  children: (Element | string)[]
  parent?: Element
}

export const isElement = (node: Element | string): node is Element => typeof node !== 'string'

export const childrenOf = (element: Element): Element[] => element.children.filter(isElement)

export function adopt(parent: Element, children: Element['children']): Element {
  parent.children = children
  for (const child of children) if (isElement(child)) child.parent = parent
  return parent
}

export function make(name: string, attributes: object = {}, children: Element['children'] = []): Element {
  const entries = Object.entries(attributes).map(([key, value]) => [key, `${value}`] as const)
  return adopt({ name, attributes: new Map(entries), children }, children)
}

/** The element and all that it holds, in the document's order. */
export function allIn(element: Element, found: Element[] = []): Element[] {
  found.push(element)
  for (const child of element.children) if (isElement(child)) allIn(child, found)
  return found
}

/** A deep copy without ids, so that references still lead to the original. */
export function copyOf({ name, attributes, children }: Element): Element {
  const copy = { name, attributes: new Map(attributes), children }
  copy.attributes.delete('id')
  return adopt(
    copy,
    children.map((child) => (isElement(child) ? copyOf(child) : child)),
  )
}

/** Moves all of an element, but for the attributes in `kept`, into a new child, and leaves a group in its place. */
export function sink(element: Element, kept: readonly string[]): Element {
  const inner = adopt({ name: element.name, attributes: element.attributes, children: [] }, element.children)
  element.name = 'g'
  element.attributes = new Map([...inner.attributes].filter(([name]) => kept.includes(name)))
  for (const name of kept) inner.attributes.delete(name)
  adopt(element, [inner])
  return inner
}

export function inherited(element: Element | undefined, name: string): string | undefined {
  let holder = element
  while (holder && !holder.attributes.has(name)) holder = holder.parent
  return holder?.attributes.get(name)
}

export function numberIn(text: string | undefined, fallback = 0): number {
  const number = Number.parseFloat(text ?? '')
  return Number.isFinite(number) ? number : fallback
}

/** A number, or a percentage of 1. */
export const shareIn = (text: string | undefined, fallback = 0): number =>
  text?.endsWith('%') ? numberIn(text, fallback * 100) / 100 : numberIn(text, fallback)

export const numberOf = (element: Element, name: string, fallback = 0): number =>
  numberIn(element.attributes.get(name), fallback)

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi

export const numbersIn = (text: string | undefined): number[] => (text?.match(NUMBER) ?? []).map(Number)

const escaped = (text: string): string => text.replace(/[&<"]/g, (mark) => `&#${mark.charCodeAt(0)};`)

/** resvg reads these only in `style`. */
const ONLY_IN_STYLE = ['mix-blend-mode', 'isolation']

/** Text is left out: by now it is paths. */
export function markupOf({ name, attributes, children }: Element): string {
  let [markup, style] = [`<${name}`, '']
  for (const [key, value] of attributes) {
    if (ONLY_IN_STYLE.includes(key)) style += /^[a-z-]+$/.test(value) ? `${key}:${value};` : ''
    else if (!key.startsWith('--')) markup += ` ${key}="${escaped(value)}"`
  }
  markup += style ? ` style="${style}">` : '>'
  for (const child of children) if (isElement(child)) markup += markupOf(child)
  return `${markup}</${name}>`
}
