import type { ElementKind } from './elements.ts'
import type { Budget } from './limits.ts'
import type { MarkupElement } from './markup.ts'

/** JSX with its components called, its HTML parsed, and its lists and fragments flattened. */
export type Expanded = string | ExpandedElement

export interface ExpandedElement {
  type: string
  /** Set for our own elements. */
  kind?: ElementKind
  props: Omit<MarkupElement['props'], 'children'>
  children: Expanded[]
}

/**
 * The type of the element around parsed HTML. If its `props.document` is true, its one child is an `html` element that
 * holds `head` and `body`. A fragment inside other HTML, an `<svg>` or a `Text` has no such element of its own.
 */
export const HTML = '#html'

/** Where in a design a node stands. */
export interface Place {
  budget: Budget
  /** How many elements are around it. */
  depth: number
  /** How many components, lists and fragments are around it. */
  wrappers: number
  /** What its parent element is, if that changes how HTML is read there. */
  within?: 'html' | 'svg' | 'text'
}

export type Expand = (node: unknown, place: Place) => Promise<Expanded[]>

/** Siblings, expanded together. Text that stands together is one run, as it is in a browser. */
export async function joined(parts: readonly (Expanded | Promise<Expanded[]>)[]): Promise<Expanded[]> {
  const result: Expanded[] = []
  for (const item of (await Promise.all(parts)).flat()) {
    if (typeof item === 'string' && typeof result.at(-1) === 'string') result[result.length - 1] += item
    else if (item !== '') result.push(item)
  }
  return result
}
