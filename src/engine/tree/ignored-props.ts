import { quoted } from '../../problem.ts'
import { wordList } from '../word-list.ts'
import type { Expanded } from './expanded.ts'
import type { Style } from './markup.ts'
import { parseObjectPosition } from './object-position.ts'

const PROPS = ['class', 'className', 'tw']

/**
 * A warning for each kind of class on a `Box`, a `Picture` or a `Drawing`, since no style sheet reaches those; and for
 * each position that a `Picture` cannot read.
 */
export function ignoredProps(items: readonly Expanded[], found: Set<string> = new Set()): Set<string> {
  for (const item of items) {
    if (typeof item === 'string') continue
    const { kind, props, children } = item
    for (const name of kind && kind !== 'text' ? PROPS : [])
      if (wordList(props[name]).length > 0)
        found.add(
          `the ${name} of a <${kind![0]!.toUpperCase()}${kind!.slice(1)}> is ignored: use its props and style`,
        )
    const { objectPosition, objectFit } = (props.style ?? {}) as Style
    if (kind === 'picture' && objectPosition && !objectFit && !parseObjectPosition(objectPosition))
      found.add(
        `the objectPosition ${quoted(String(objectPosition))} of a <Picture> is ignored: use keywords, percentages and px`,
      )
    ignoredProps(children, found)
  }
  return found
}
