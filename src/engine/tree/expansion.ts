import type { Expanded } from './expanded.ts'
import type { Budget } from './limits.ts'

export type Props = Record<string, unknown>

/** Where in a design a node stands. */
export interface Place {
  budget: Budget
  /** For `useId`: a number that nothing else in the design has had. */
  nextId(): number
  /** How many elements are around it. */
  depth: number
  /** How many components, lists and fragments are around it. */
  wrappers: number
  /** What its parent element is, if that changes how HTML is read there. */
  within?: 'html' | 'svg' | 'text'
  /** The values of the providers around it. They travel here, so that renders which run together share none. */
  reactContexts?: ReadonlyMap<object, unknown>
  preactContexts?: Props
  vueParent?: object
}

/** It is a promise only if something in it has to wait: most designs take no turn of the event loop. */
export type Expansion = Expanded[] | Promise<Expanded[]>
export type Expand = (node: unknown, place: Place) => Expansion

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function'

export const after = <T>(value: T | Promise<T>, next: (value: T) => Expansion): Expansion =>
  value instanceof Promise ? value.then(next) : next(value)

/** Text that stands together is one run, as it is in a browser. */
function joined(parts: readonly Expanded[][]): Expanded[] {
  const result: Expanded[] = []
  for (const part of parts)
    for (const item of part) {
      if (typeof item === 'string' && typeof result.at(-1) === 'string') result[result.length - 1] += item
      else result.push(item)
    }
  return result
}

/** Siblings, expanded together. */
export function expandEach<T>(items: Iterable<T>, expand: (item: T) => Expansion): Expansion {
  const parts: Expansion[] = []
  try {
    for (const item of items) parts.push(expand(item))
  } catch (error) {
    // Those that have started may fail too, with nobody waiting.
    void Promise.allSettled(parts)
    throw error
  }
  return parts.every((part) => Array.isArray(part)) ? joined(parts) : Promise.all(parts).then(joined)
}
