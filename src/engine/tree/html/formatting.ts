import type { Attributes, OpenElements, ParsedElement } from './open-elements.ts'
import { SCOPE, SPECIAL } from './tags.ts'

// What a browser does with a `b`, an `a` or their like that is left open, or that ends inside a block which it holds.

/** The standard's own bounds. */
const MOST_ALIKE = 3
const MOST_BLOCKS = 8

/** Opens again those that the end of a block closed. */
export function reopenFormatting(open: OpenElements): void {
  const { formatting } = open.current
  const first = formatting.findLastIndex((element) => open.stack.includes(element)) + 1
  for (let at = first; at < formatting.length; at++)
    formatting[at] = open.open(formatting[at]!.type, formatting[at]!.attributes)
}

export function openFormatting(open: OpenElements, type: string, attributes: Attributes): void {
  const { formatting } = open.current
  const alike = formatting.filter(
    (other) =>
      other.type === type &&
      other.attributes.size === attributes.size &&
      [...attributes].every(([name, value]) => other.attributes.get(name) === value),
  )
  if (alike.length >= MOST_ALIKE) formatting.splice(formatting.indexOf(alike[0]!), 1)
  formatting.push(open.open(type, attributes))
}

/** Moves the block out of `element`, and a copy of `element` into the block: `<b><p>x</b>` is `<b></b><p><b>x</b>`. */
function turnInsideOut(open: OpenElements, element: ParsedElement, blockAt: number): void {
  const { stack } = open
  const { formatting } = element
  const [at, block] = [stack.indexOf(element), stack[blockAt]!]
  const between = stack.slice(at + 1, blockAt).filter((other) => formatting.includes(other))
  const copies = between.map((other) => {
    const copy = open.create(other.type, other.attributes)
    formatting[formatting.indexOf(other)] = copy
    return copy
  })
  const chain = [...copies, block]
  for (const [step, link] of chain.entries()) open.insert(link, chain[step - 1] ?? stack[at - 1]!, true)

  const inner = open.create(element.type, element.attributes)
  inner.children = block.children.splice(0)
  for (const child of inner.children) if (typeof child !== 'string') child.parent = inner
  open.insert(inner, block, false)
  stack.splice(at, blockAt + 1 - at, ...chain, inner)
  const after = formatting.indexOf(copies.at(-1) ?? element)
  formatting.splice(after + 1, 0, inner)
  formatting.splice(formatting.indexOf(element), 1)
}

/** The standard's "adoption agency algorithm". False if no such element is in effect. */
export function closeFormatting(open: OpenElements, type: string): boolean {
  const { stack } = open
  const { formatting } = open.current
  for (let round = 0; round < MOST_BLOCKS; round++) {
    const element = formatting.findLast((other) => other.type === type)
    if (!element) return false
    const at = stack.indexOf(element)
    if (at > 0 && stack.slice(at).some((other) => SCOPE.has(other.type))) break
    const blockAt = at > 0 ? stack.findIndex((other, place) => place > at && SPECIAL.has(other.type)) : -1
    if (blockAt < 0) {
      if (at > 0) stack.length = at
      formatting.splice(formatting.indexOf(element), 1)
      break
    }
    turnInsideOut(open, element, blockAt)
  }
  return true
}
