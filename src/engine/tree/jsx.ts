import { Problem } from '../../problem.ts'
import { templateProblem } from '../template-problem.ts'
import { type ElementKind, KIND } from './elements.ts'
import { type Expanded, HTML, joined, type Place } from './expanded.ts'
import { type HtmlSource, html } from './html/element.ts'
import { Budget, checkDepth, checkWrappers } from './limits.ts'
import { sourceOf } from './source.ts'
import { styleOf } from './style.ts'

export { type Expanded, type ExpandedElement, HTML } from './expanded.ts'

type Props = Record<string, unknown>
type Component = ((props: Props, ref?: null) => unknown) & { [KIND]?: ElementKind; displayName?: string }

/** React's, Hono's and our own all have a `type` and `props`. */
interface AnyElement {
  /** React wraps a `memo` around its `type`, and a `forwardRef` around `render`. */
  type?: string | symbol | Component | { type?: unknown; render?: Component }
  props?: Props | null
}

async function call(component: Component, props: Props): Promise<unknown> {
  const Class = component as unknown as new (props: Props) => { render(): unknown }
  try {
    return await (component.prototype?.render ? new Class(props).render() : component(props, null))
  } catch (error) {
    if (error instanceof Problem) throw error
    throw templateProblem(
      `<${component.displayName || component.name || 'component'}> threw an error.`,
      error,
    )
  }
}

function withinOf(type: string, kind: ElementKind | undefined, outer: Place['within']): Place['within'] {
  if (kind === 'text' || outer === 'text') return 'text'
  return type === 'svg' || (outer === 'svg' && type !== 'foreignObject') ? 'svg' : undefined
}

async function expandTag(
  type: string,
  kind: ElementKind | undefined,
  all: Props,
  place: Place,
): Promise<Expanded[]> {
  const { children, ref: _, dangerouslySetInnerHTML, ...props } = all
  place.budget.spend('elements')
  checkDepth(place.depth + 1)
  if ('style' in props) props.style = styleOf(props.style)
  if ('src' in props) props.src = sourceOf(props.src)
  const inner = (dangerouslySetInnerHTML as { __html?: unknown } | undefined)?.__html ?? undefined
  if (type === 'script') return [{ type, kind, props, children: [] }]
  // A style sheet is not text to draw, and may hold a whole font.
  const sheet = type === 'style' && (inner ?? children)
  if (typeof sheet === 'string' || sheet instanceof String)
    return [{ type, kind, props, children: await joined([String(sheet)]) }]
  const content = inner === undefined ? children : html(String(inner))
  const inside = { ...place, depth: place.depth + 1, within: withinOf(type, kind, place.within) }
  return [{ type, kind, props, children: await expandAt(content, inside) }]
}

function expandList(list: Iterable<unknown>, place: Place): Promise<Expanded[]> {
  const items: unknown[] = []
  for (const item of list) {
    place.budget.spend('parts')
    items.push(item)
  }
  return joined(items.map((item) => expandAt(item, place)))
}

async function expandAt(given: unknown, place: Place): Promise<Expanded[]> {
  const node = given instanceof Promise ? await given : given
  if (node === null || node === undefined || typeof node === 'boolean' || node === '') return []
  if (typeof node === 'function')
    throw templateProblem(
      `the function ${node.name} stands where an element should. Write <${node.name || 'Name'} />.`,
    )
  if (typeof node !== 'object' || node instanceof String) {
    place.budget.spend('text', String(node).length)
    return [String(node)]
  }
  checkWrappers(place.wrappers)
  const inside = { ...place, wrappers: place.wrappers + 1 }
  if (Symbol.iterator in node) return expandList(node as Iterable<unknown>, inside)

  const { type, props: all } = node as AnyElement
  const props = all ?? {}
  if (type === undefined || type === null)
    throw templateProblem(
      'props' in node
        ? 'an element has no type. Check that its component is imported.'
        : `an object with the keys {${Object.keys(node).slice(0, 8).join(', ')}} is neither an element nor text.`,
    )
  if (type === HTML)
    return (await import('./html/expand.ts')).expandHtml(props as unknown as HtmlSource, inside, expandAt)
  const kind = typeof type === 'function' ? type[KIND] : undefined
  if (kind || (typeof type === 'string' && type !== ''))
    return expandTag(kind ?? String(type), kind, props, place)
  place.budget.spend('parts')
  if (typeof type === 'object' && (type.render || type.type))
    return expandAt({ type: type.render ?? type.type, props }, inside)
  return expandAt(typeof type === 'function' ? await call(type, props) : props.children, inside)
}

/** Any JSX as plain data. Components may be async, and those that stand side by side run together. */
export function expand(design: unknown): Promise<Expanded[]> {
  return expandAt(design, { budget: new Budget(), depth: 0, wrappers: 0 })
}
