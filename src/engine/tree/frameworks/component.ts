import { Problem } from '../../../problem.ts'
import { templateProblem } from '../../template-problem.ts'
import type { ElementKind, KIND } from '../elements.ts'
import { isThenable, type Props } from '../expansion.ts'
import { refuseCompiled } from './compiled.ts'

export type Component = ((props: Props, second?: unknown) => unknown) & {
  [KIND]?: ElementKind
  displayName?: string
  defaultProps?: Props
  contextType?: object
  getDerivedStateFromProps?(props: Props, state: unknown): object | null
}

/** An element that is no tag. `node` is the element as its framework made it. */
export interface ComponentElement {
  node: object
  type: Component
  props: Props
}

type Named = { displayName?: string; name?: string; __name?: string }

/** A component that throws a new promise each time would never be drawn. */
const MOST_WAITS = 100
/** How a hook of React or Preact fails when nothing is rendering. */
const HOOK_WITHOUT_RENDERER = /\b(?:null|undefined)\b.*['.](use(?:[A-Z]\w*)?|__H|context)'/

export const nameOf = ({ displayName, name, __name }: Named): string =>
  `<${displayName || name || __name || 'component'}>`

export const isHookWithoutRenderer = (error: unknown): boolean =>
  error instanceof TypeError && HOOK_WITHOUT_RENDERER.test(error.message)

export function blame(component: Named, error: unknown): never {
  if (error instanceof Problem) throw error
  refuseCompiled(component)
  const hint = isHookWithoutRenderer(error)
    ? " If it uses a hook, call that before any await, and give its React or Preact to GasFire's registerFramework()."
    : ''
  throw templateProblem(`${nameOf(component)} threw an error.${hint}`, error)
}

/** What a component gives. If it throws a promise, as Suspense has it, it is tried again once that has settled. */
export function resultOf(component: Named, render: () => unknown, waits = 0): unknown {
  const recover = (thrown: unknown): unknown => {
    if (!isThenable(thrown)) return blame(component, thrown)
    if (waits === MOST_WAITS)
      throw templateProblem(`${nameOf(component)} still waits for a promise after ${MOST_WAITS} tries.`)
    const again = (): unknown => resultOf(component, render, waits + 1)
    return Promise.resolve(thrown).then(again, again)
  }
  try {
    const result = render()
    return result instanceof Promise ? result.catch(recover) : result
  } catch (thrown) {
    return recover(thrown)
  }
}

export function withDefaultProps({ defaultProps }: { defaultProps?: Props }, props: Props): Props {
  if (!defaultProps) return props
  const unset = Object.entries(defaultProps).filter(([name]) => props[name] === undefined)
  return { ...props, ...Object.fromEntries(unset) }
}
