// What the painter needs of an element's computed style, and Satori does not put there.
import type { MarkupElement } from '../../tree/markup.ts'
import type { BoxHooks } from '../modules/boxes.ts'
import { hooked } from './hooks.ts'

/** The content box lies inside the padding, whose percentages only the layout resolves. */
const USED_PADDING: BoxHooks = {
  onPlaced(_, __, style, { layout: { padding } }) {
    if (style.__outerDisplay === 'inline' && !style.__src) return
    const { top: paddingTop, right: paddingRight, bottom: paddingBottom, left: paddingLeft } = padding
    Object.assign(style, { paddingTop, paddingRight, paddingBottom, paddingLeft })
  },
}

/** Satori collects the outlines of text only if the whole `background-clip` is `text`. Each layer still has its own. */
const TEXT_AMONG_CLIPS: BoxHooks = {
  onBox(_, style) {
    if (String(style.backgroundClip).includes('text')) style.backgroundClip = 'text'
  },
}

export function withPaintHooks(element: MarkupElement): MarkupElement {
  const { style } = element.props
  let result = element
  for (const name in style) {
    const value = style[name]
    if (typeof value !== 'string') continue
    if (name.startsWith('padding') && value.includes('%')) result = hooked(result, USED_PADDING)
    else if (name.startsWith('background') && value.includes('text'))
      result = hooked(result, TEXT_AMONG_CLIPS)
  }
  return result
}
