import type { Props } from '../expansion.ts'
import type { Component } from './component.ts'

type StateUpdate = object | null | ((state: unknown, props: Props) => object | null)

export interface Instance {
  props: Props
  context: unknown
  state?: object | null
  render(props?: Props, state?: unknown, context?: unknown): unknown
  setState?(update: StateUpdate): void
  componentWillMount?(): void
  UNSAFE_componentWillMount?(): void
  getChildContext?(): Props
}

export const isClass = (component: Component): boolean => Boolean(component.prototype?.render)

/** An instance of React's or Preact's class, as it is just before its first render. */
export function instanceOf(type: Component, props: Props, context: unknown): Instance {
  const instance = new (type as unknown as new (props: Props, context: unknown) => Instance)(props, context)
  const setState = (update: StateUpdate): void => {
    const changes = typeof update === 'function' ? update(instance.state, props) : update
    instance.state = { ...instance.state, ...changes }
  }
  Object.assign(instance, { props, context, setState })
  if (type.getDerivedStateFromProps) setState(type.getDerivedStateFromProps(props, instance.state ?? null))
  else {
    instance.componentWillMount?.()
    instance.UNSAFE_componentWillMount?.()
  }
  return instance
}
