import { wordList } from '../word-list.ts'
import type { Expanded } from './expanded.ts'

const PROPS = ['class', 'className', 'tw']

/** A warning for each kind of class on our own elements, or inside a `Text`. No style sheet reaches those. */
export function ignoredClasses(
  items: readonly Expanded[],
  found: Set<string> = new Set(),
  inText = false,
): Set<string> {
  for (const item of items) {
    if (typeof item === 'string') continue
    const { type, kind, props, children } = item
    for (const name of kind || inText ? PROPS : []) {
      if (wordList(props[name]).length === 0) continue
      const tag = kind ? `<${kind[0]!.toUpperCase()}${kind.slice(1)}>` : `<${type}> in <Text>`
      found.add(`the ${name} of a ${tag} is ignored: use its ${kind ? 'props and ' : ''}style`)
    }
    ignoredClasses(children, found, inText || kind === 'text')
  }
  return found
}
