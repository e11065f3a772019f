import { templateProblem } from '../../template-problem.ts'
import { after, type Expand, type Expansion, type Place, type Props } from '../expansion.ts'
import { instanceOf, isClass } from './class-component.ts'
import { clientComponent } from './client-components.ts'
import { refuseCompiled } from './compiled.ts'
import {
  type Component,
  type ComponentElement,
  isHookWithoutRenderer,
  resultOf,
  withDefaultProps,
} from './component.ts'
import { type Context, contextValue, FirstRender } from './react-hooks.ts'
import { known, lookForReact } from './registry.ts'

/** What React's `memo`, `forwardRef`, `lazy` and `createContext` give. */
interface Wrapper extends Partial<Context> {
  $$typeof?: symbol
  $$id?: string
  type?: unknown
  render?: Component
  Provider?: unknown
  _init?(payload: unknown): unknown
  _payload?: unknown
}

let hasLooked = false

/** Any function may call React's hooks, whichever JSX it stands in. */
function called(type: Component, render: () => unknown, isReacts: boolean, place: Place): unknown {
  if (!hasLooked || (isReacts && known.react.size === 0)) lookForReact()
  hasLooked = true
  const hooks = new FirstRender(place)
  return resultOf(type, () => {
    try {
      return hooks.run(render)
    } catch (error) {
      // The program may have loaded its React since we looked.
      if (isHookWithoutRenderer(error) && lookForReact()) return hooks.run(render)
      throw error
    }
  })
}

function rendered(type: Component, props: Props, place: Place): unknown {
  if (!isClass(type)) return type(props, null)
  const { ref: _, ...own } = props
  return instanceOf(
    type,
    own,
    type.contextType ? contextValue(type.contextType as Context, place) : {},
  ).render()
}

const loaded = (lazy: Wrapper): unknown => resultOf({ name: 'lazy' }, () => lazy._init!(lazy._payload))

/** A context or a `lazy` that stands as a child, where React 19 draws its value. Nothing for any other object. */
export function expandReactValue(node: Wrapper, place: Place, expand: Expand): Expansion | undefined {
  const kind = node.$$typeof?.description
  if (kind === 'react.context') return expand(contextValue(node as Context, place), place)
  return kind === 'react.lazy' ? expand(loaded(node), place) : undefined
}

/** A function or a class of any JSX, a fragment, or one of React's wrappers. */
export function expandReact(
  { node, type, props: given }: ComponentElement,
  place: Place,
  expand: Expand,
): Expansion {
  const wrapper = type as Wrapper
  const kind = wrapper.$$typeof?.description
  if (kind === 'react.client.reference') return expand(clientComponent(String(wrapper.$$id), given), place)
  const props = withDefaultProps(type, given)
  const isReacts = '$$typeof' in node
  if (typeof type === 'function')
    return expand(
      called(type, () => rendered(type, props, place), isReacts, place),
      place,
    )

  // Suspense is among these: we wait for its children, so its fallback is never seen.
  if (typeof type !== 'object')
    return String(type) === 'Symbol(react.activity)' && props.mode === 'hidden'
      ? []
      : expand(props.children, place)
  refuseCompiled(type)
  if (wrapper.render) {
    const { ref = null, ...own } = props
    const { render } = wrapper
    const named = (type as Component).displayName ? type : render
    return expand(
      called(named, () => render(own, ref), true, place),
      place,
    )
  }
  if (wrapper.type) return expand({ type: wrapper.type, props }, place)
  if (wrapper._init) return after(loaded(wrapper), (component) => expand({ type: component, props }, place))
  // In React 19 a context is its own provider, and in React 18 its own consumer.
  const context = (wrapper._context ?? wrapper) as Context
  if (
    kind === 'react.provider' ||
    (kind === 'react.context' && !wrapper._context && wrapper.Provider === type)
  )
    return expand(props.children, {
      ...place,
      reactContexts: new Map(place.reactContexts).set(context, props.value),
    })
  if (kind === 'react.consumer' || kind === 'react.context') {
    const consume = (): unknown =>
      (props.children as (value: unknown) => unknown)(contextValue(context, place))
    return expand(called({ name: 'Consumer' } as Component, consume, true, place), place)
  }
  throw templateProblem(
    `an element's type is an object with the keys {${Object.keys(type).slice(0, 8).join(', ')}}, and no component. Check its import.`,
  )
}
