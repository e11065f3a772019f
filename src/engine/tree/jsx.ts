import { templateProblem } from '../template-problem.ts'
import { KIND } from './elements.ts'
import { type Expanded, HTML } from './expanded.ts'
import { type Expansion, expandEach, isThenable, type Place } from './expansion.ts'
import { refuseCompiled } from './frameworks/compiled.ts'
import type { Component, ComponentElement } from './frameworks/component.ts'
import { expandHono, honoContent } from './frameworks/hono.ts'
import { expandPreact, isPreactElement } from './frameworks/preact.ts'
import { expandReact, expandReactValue } from './frameworks/react.ts'
import { expandVue, isVueNode } from './frameworks/vue.ts'
import type { HtmlSource } from './html/element.ts'
import type { expandHtml } from './html/expand.ts'
import { Budget, checkWrappers } from './limits.ts'
import { expandTag } from './tag.ts'

/** Loaded by the first design that has HTML text. */
let parser: { expandHtml: typeof expandHtml } | undefined

function expandSource(source: HtmlSource, place: Place): Expansion {
  if (parser) return parser.expandHtml(source, place, expandAt)
  return import('./html/expand.ts').then((loaded) => {
    parser = loaded
    return expandSource(source, place)
  })
}

function expandText(text: string, place: Place): Expanded[] {
  place.budget.spend('text', text.length)
  return text ? [text] : []
}

function expandAt(node: unknown, place: Place): Expansion {
  if (node === null || node === undefined || typeof node === 'boolean') return []
  if (typeof node === 'function') {
    refuseCompiled(node)
    throw templateProblem(
      `the function ${node.name} stands where an element should. Write <${node.name || 'Name'} />.`,
    )
  }
  if (typeof node !== 'object') return expandText(String(node), place)
  const { type, props } = node as { type?: unknown; props?: ComponentElement['props'] | null }
  const isVue = isVueNode(node)
  const kind = typeof type === 'function' ? (type as Component)[KIND] : undefined
  if (!isVue && (kind || (typeof type === 'string' && type !== '' && type !== HTML)))
    return expandTag({ type: kind ?? (type as string), kind }, props ?? {}, place, expandAt)

  checkWrappers(place.wrappers)
  place.budget.spend('parts')
  const inside = { ...place, wrappers: place.wrappers + 1 }
  if (isVue) return expandVue(node, inside, expandAt)
  if (type === HTML) return expandSource(props as unknown as HtmlSource, inside)
  if (type !== undefined && type !== null) {
    const element = { node, type: type as Component, props: props ?? {} }
    if (isPreactElement(node)) return expandPreact(element, inside, expandAt)
    return expandHono(element, inside, expandAt) ?? expandReact(element, inside, expandAt)
  }
  const content = honoContent(node)
  if (content !== node) return expandAt(content, inside)
  if (node instanceof String) return expandText(String(node), place)
  if (isThenable(node)) {
    place.budget.spend('waits')
    return Promise.resolve(node).then((settled) => expandAt(settled, inside))
  }
  if (Symbol.iterator in node)
    return expandEach(node as Iterable<unknown>, (item) => {
      place.budget.spend('parts')
      return expandAt(item, inside)
    })
  const value = expandReactValue(node, inside, expandAt)
  if (value) return value
  refuseCompiled(node)
  throw templateProblem(
    'props' in node
      ? 'an element has no type. Check that its component is imported.'
      : `an object with the keys {${Object.keys(node).slice(0, 8).join(', ')}} is neither an element nor text.`,
  )
}

/** Any JSX as plain data. Components may be async, and those that stand side by side run together. */
export async function expand(design: unknown): Promise<Expanded[]> {
  let ids = 0
  return expandAt(design, { budget: new Budget(), nextId: () => ids++, depth: 0, wrappers: 0 })
}
