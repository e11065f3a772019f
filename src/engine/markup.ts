/** HTML as plain data, with its components already called. */
export type Markup = string | MarkupElement

export interface MarkupElement {
  type: string
  props: Record<string, unknown> & { style?: Record<string, unknown>; children?: Markup[] | string }
}
