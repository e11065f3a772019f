import type { PictureNode } from './picture-node.ts'
import type { TextNode } from './text-node.ts'

/** What our own elements become, in a frame or in HTML. */
export type SlotNode = TextNode | PictureNode

/** HTML as plain data, with its components already called. */
export type Markup = string | MarkupElement

export interface MarkupElement {
  type: string
  props: Record<string, unknown> & { style?: Record<string, unknown>; children?: Markup[] | string }
  /** Set if it is a `Text` or a `Picture`. */
  slot?: SlotNode
}

export function textIn(markup: readonly Markup[] | string | undefined): string {
  if (typeof markup !== 'object') return markup ?? ''
  return markup.map((item) => textIn(typeof item === 'string' ? item : item.props.children)).join('')
}
