import type { Expand, Expansion, Place, Props } from '../expansion.ts'
import { html } from '../html/element.ts'
import type { ComponentElement } from './component.ts'

type HonoNode = new (tag: unknown, props: Props, children: unknown[]) => object

const SIGNAL = Symbol.for('hono.signal')
/** Hono makes components of these tags, which give them as escaped text. */
const TAGS = new Set(['link', 'meta', 'script', 'style', 'title'])

const hasSymbol = (component: object, name: string): boolean =>
  Object.getOwnPropertySymbols(component).some(({ description }) => description === name)

/** What a signal holds, or the HTML that Hono's `raw` or `html` has marked. Any other node is given back. */
export function honoContent(node: object): unknown {
  if (SIGNAL in node) return (node as { value?: unknown }).value
  return node instanceof String && 'isEscaped' in node ? html(String(node)) : node
}

/**
 * Hono's provider holds its value only while it turns its children to text. So it gets a child that expands the real ones
 * when it is asked for text. Hono then carries the value past each `await`.
 */
function provide({ node, type, props }: ComponentElement, place: Place, expand: Expand): Expansion {
  let expansion: Expansion = []
  const child = {
    toString(): string {
      expansion = expand(props.children, place)
      return ''
    },
  }
  if ('tag' in node) new (node.constructor as HonoNode)(type, { value: props.value }, [child]).toString()
  else type({ value: props.value, children: child })
  return expansion
}

/** Hono's own components, which would turn their children to text. Nothing for any other. */
export function expandHono(element: ComponentElement, place: Place, expand: Expand): Expansion | undefined {
  const { type, props } = element
  if (typeof type !== 'function' || !hasSymbol(type, 'RENDERER') || hasSymbol(type, 'MEMO')) return undefined
  if ('Provider' in type) return provide(element, place, expand)
  // A bundler may add a number to a name.
  const name = type.name.replace(/\$?\d+$/, '')
  if (TAGS.has(name)) return expand({ type: name, props }, place)
  const isBoundary =
    'fallback' in props || 'fallbackRender' in props || /^(?:Suspense|ErrorBoundary)$/.test(name)
  return isBoundary ? expand(props.children, place) : undefined
}
