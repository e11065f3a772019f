import type { ElementKind } from './elements.ts'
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
