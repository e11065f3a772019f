import { after, type Expand, type Expansion, type Place, type Props } from '../expansion.ts'
import { type Instance, instanceOf, isClass } from './class-component.ts'
import { type ComponentElement, resultOf, withDefaultProps } from './component.ts'
import { known, lookFor } from './registry.ts'

// Preact's short names are fixed, as its own hooks and its renderer for servers rely on them.

interface Options {
  /** Called before a component renders. It tells the hooks which one that is. */
  __r?(vnode: object): void
  /** Skips effects. */
  __s?: boolean
  diffed?(vnode: object): void
}

interface Context {
  /** Its id, and its default value. */
  __c: string
  __: unknown
}

/** As in Preact's renderer for servers. */
const MOST_RENDERS = 25

export const isPreactElement = (node: object): boolean => '__v' in node && '__k' in node

function withHooks(vnode: object, render: () => unknown): unknown {
  const all = Array.from(known.preactOptions, (options: Options) => ({ options, skipped: options.__s }))
  try {
    for (const { options } of all) {
      options.__s = true
      options.__r?.(vnode)
    }
    return render()
  } finally {
    for (const { options, skipped } of all) {
      options.diffed?.(vnode)
      options.__s = skipped
    }
  }
}

function expandComponent({ type, props: given }: ComponentElement, place: Place, expand: Expand): Expansion {
  const props = withDefaultProps(type, given)
  const contexts = place.preactContexts ?? {}
  const wanted = type.contextType as Context | undefined
  const provider = wanted && (contexts[wanted.__c] as Instance | undefined)
  const context = wanted ? (provider ? provider.props.value : wanted.__) : contexts
  let instance: Instance | undefined
  let isStale = false
  // A copy, as the same element may stand in several places. `useId` counts in `__m`: Preact 10 in this one, 11 in the instance's.
  const vnode = { type, props, __m: [`P${place.nextId()}`, 0], __c: instance }

  const render = (): unknown => {
    const setState = (): void => {
      isStale = true
    }
    instance ??= isClass(type)
      ? instanceOf(type, props, context)
      : { props, context, setState, render: () => type.call(instance, props, context) }
    const own = Object.assign(instance, { __v: vnode, __m: vnode.__m, __h: [], state: instance.state ?? {} })
    vnode.__c = own
    for (let renders = 1; ; renders++) {
      isStale = false
      const result = withHooks(vnode, () => own.render(props, own.state, context))
      if (!isStale || renders === MOST_RENDERS) return result
    }
  }
  return after(resultOf(type, render), (result) => {
    const provided: Props | undefined = instance?.getChildContext?.()
    return expand(result, provided ? { ...place, preactContexts: { ...contexts, ...provided } } : place)
  })
}

/** One of Preact's components, with its hooks and its context. */
export function expandPreact(element: ComponentElement, place: Place, expand: Expand): Expansion {
  return after(lookFor('preact'), () => expandComponent(element, place, expand))
}
