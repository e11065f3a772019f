// Satori drops a whole rule if one of its selectors goes on after a pseudo-element, and does not say so.
import type { ParsedItem } from '../modules/cascade.ts'

type Simple = [kind: string, name?: string]
/** Compound selectors and the combinators between them. */
type Parts = (string | Simple[])[]

const INTERACTION = /^(?:hover|active|focus(?:-visible|-within)?)$/

const isPseudoElement = (part: string | Simple): part is Simple => part[0] === '::'

/** Whether a selector would match nothing in a still picture, even if it were understood. */
const isIdle = (parts: Parts): boolean =>
  parts
    .flat()
    .some(([kind, name = '']) => (kind === ':' ? INTERACTION.test(name) : kind === '::' && name[0] === '-'))

/** The pseudo-elements after which a selector that could matter goes on. `outer` is the one that `&` stands for. */
export function pseudoElementsPassed(items: readonly ParsedItem[], outer?: string): string[] {
  return items.flatMap((item) => {
    if (Array.isArray(item)) return []
    if (!item.s) return pseudoElementsPassed(item.b ?? [], outer)
    const selectors = item.s as Parts[]
    const flat = selectors.map((parts) => parts.flat())
    const passed = outer ?? flat.flatMap((parts) => parts.slice(0, -1)).find(isPseudoElement)?.[1]
    if (passed) return selectors.every(isIdle) ? [] : `::${passed}`
    const ends = flat.map((parts) => parts.at(-1) ?? '')
    const inner = pseudoElementsPassed(item.b ?? [], ends.every(isPseudoElement) ? ends[0]?.[1] : undefined)
    return inner.length > 0 && selectors.every(isIdle) ? [] : inner
  })
}
