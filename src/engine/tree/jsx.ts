import { Buffer } from 'node:buffer'
import { Problem } from '../../problem.ts'
import { templateProblem } from '../template-problem.ts'
import { type ElementKind, KIND } from './elements.ts'
import type { MarkupElement } from './markup.ts'

/** JSX with its components called, and its lists and fragments flattened. */
export type Expanded = string | ExpandedElement

export interface ExpandedElement {
  type: string
  /** Set for our own elements. */
  kind?: ElementKind
  props: Omit<MarkupElement['props'], 'children'>
  children: Expanded[]
}

type Props = Record<string, unknown>
type Component = ((props: Props, ref?: null) => unknown) & { [KIND]?: ElementKind; displayName?: string }

/** React's, Hono's and our own all have a `type` and `props`. */
interface AnyElement {
  /** React wraps a `memo` around its `type`, and a `forwardRef` around `render`. */
  type?: string | symbol | Component | { type?: unknown; render?: Component }
  props?: Props | null
}

/** A component that holds itself would go on for ever. */
const DEEPEST = 200

const camelCase = (name: string): string =>
  name.startsWith('--') ? name : name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase())

/** Hono's JSX also takes a style as text, and names with hyphens. */
function styleOf(style: unknown): Props {
  const declarations =
    typeof style === 'string'
      ? Array.from(
          style.matchAll(/([\w-]+)\s*:((?:\([^)]*\)|"[^"]*"|[^;])*)/g),
          ([, name, value]) => [name!, value!.trim()] as const,
        )
      : Object.entries(style ?? {})
  return Object.fromEntries(
    declarations.flatMap(([name, value]) =>
      (value ?? false) === false || value === '' ? [] : [[camelCase(name), value]],
    ),
  )
}

function sourceOf(src: unknown): unknown {
  if (src instanceof URL) return src.href
  const bytes = ArrayBuffer.isView(src)
    ? Buffer.from(src.buffer, src.byteOffset, src.byteLength)
    : src instanceof ArrayBuffer && Buffer.from(src)
  return bytes ? `data:;base64,${bytes.toString('base64')}` : src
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

/** Text that stands together is one run, as it is in a browser. */
function joined(items: Expanded[]): Expanded[] {
  const result: Expanded[] = []
  for (const item of items) {
    if (typeof item === 'string' && typeof result.at(-1) === 'string') result[result.length - 1] += item
    else result.push(item)
  }
  return result
}

/** Any JSX as plain data. Components may be async, and those that stand side by side run together. */
export async function expand(given: unknown, depth = 0): Promise<Expanded[]> {
  const node = given instanceof Promise ? await given : given
  if (node === null || node === undefined || typeof node === 'boolean' || node === '') return []
  if (typeof node === 'function')
    throw templateProblem(
      `the function ${node.name} stands where an element should. Write <${node.name || 'Name'} />.`,
    )
  if (typeof node !== 'object' || node instanceof String) return [String(node)]
  if (depth > DEEPEST) throw templateProblem(`its elements are nested over ${DEEPEST} deep.`)
  if (Symbol.iterator in node)
    return joined(
      (await Promise.all(Array.from(node as Iterable<unknown>, (item) => expand(item, depth + 1)))).flat(),
    )

  const { type, props: all } = node as AnyElement
  if (type === undefined || type === null)
    throw templateProblem(
      'props' in node
        ? 'an element has no type. Check that its component is imported.'
        : `an object with the keys {${Object.keys(node).slice(0, 8).join(', ')}} is neither an element nor text.`,
    )
  const { children, ref: _, ...props } = all ?? {}
  if (typeof type === 'object' && (type.render || type.type))
    return expand({ type: type.render ?? type.type, props: all }, depth + 1)
  const kind = typeof type === 'function' ? type[KIND] : undefined
  if (typeof type === 'function' && !kind) return expand(await call(type, all ?? {}), depth + 1)
  if (!kind && (typeof type !== 'string' || type === '')) return expand(children, depth + 1)

  if ('style' in props) props.style = styleOf(props.style)
  if ('src' in props) props.src = sourceOf(props.src)
  const raw = type === 'style' && (props.dangerouslySetInnerHTML as { __html?: string } | undefined)?.__html
  if (raw) delete props.dangerouslySetInnerHTML
  return [{ type: kind ?? String(type), kind, props, children: await expand(raw || children, depth + 1) }]
}
