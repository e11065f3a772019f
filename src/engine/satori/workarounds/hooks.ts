import type { MarkupElement } from '../../tree/markup.ts'
import type { BoxHooks } from '../modules/boxes.ts'

export type Hooked = MarkupElement & { hooks?: BoxHooks }

/** The element with these hooks after any that it has. */
export function hooked(element: Hooked, more: BoxHooks): Hooked {
  const { hooks } = element
  if (!hooks) return { ...element, hooks: more }
  const both: BoxHooks = {
    isLeftOut: more.isLeftOut ?? hooks.isLeftOut,
    onBox(...made) {
      for (const each of [hooks, more]) each.onBox?.(...made)
    },
    onPlaced(...placed) {
      for (const each of [hooks, more]) each.onPlaced?.(...placed)
    },
  }
  return { ...element, hooks: both }
}
