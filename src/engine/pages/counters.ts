import { childrenOf, type MarkupElement, type Style } from '../tree/markup.ts'

const LIST_ITEM = 'list-item'
const LIST = /^(?:ol|ul|menu|dir)$/

/** The names and numbers of a value such as `chapter figure 2`. */
function changesIn(value: unknown, usual: number): [name: string, amount: number][] {
  const changes = String(value ?? '').matchAll(/(?:^|\s)(?!none\b)([^\s\d!+-][^\s!]*)(?:\s+([+-]?\d+))?/g)
  return Array.from(changes, ([, name, amount]) => [name!, Number(amount ?? usual)])
}

/** What the children on earlier pages have done to CSS counters and a list's numbers, for their parent to go on from. */
export class CarriedCounters {
  /** An amount is added to the counter, unless it `isSet`. */
  readonly #changes = new Map<string, { amount: number; isSet: boolean }>()
  readonly #props: MarkupElement['props']
  readonly #listStep: number

  constructor(parent: MarkupElement) {
    const { type, props } = parent
    const isReversed = type === 'ol' && (props.reversed ?? false) !== false
    const items = childrenOf(parent).filter((child) => typeof child !== 'string' && child.type === 'li')
    // A reversed list would start from the number of items that are on its page.
    this.#props = isReversed ? { ...props, start: props.start ?? items.length } : props
    this.#listStep = isReversed ? -1 : 1
  }

  /** How many counters have been changed. */
  get size(): number {
    return this.#changes.size
  }

  /** `inner` names the counters that were made further in than the parent's children, and so end there. */
  add(element: MarkupElement, inner?: Set<string>): void {
    const { type, props } = element
    const { display, counterReset, counterIncrement, counterSet } = props.style ?? {}
    if (display === 'none') return
    const change = (name: string, amount: number, isSet: boolean): void => {
      if (inner?.has(name)) return
      const before = isSet ? undefined : this.#changes.get(name)
      this.#changes.set(name, { amount: amount + (before?.amount ?? 0), isSet: before?.isSet ?? isSet })
    }
    for (const [name, amount] of changesIn(counterReset, 0)) {
      inner?.add(name)
      change(name, amount, true)
    }
    for (const [name, amount] of changesIn(counterIncrement, 1)) change(name, amount, false)
    if (display ? display === LIST_ITEM : type === 'li') {
      const value = Number.parseInt(String(props.value), 10)
      change(LIST_ITEM, Number.isNaN(value) ? this.#listStep : value, !Number.isNaN(value))
    }
    for (const [name, amount] of changesIn(counterSet, 0)) change(name, amount, true)
    const inside = new Set([...(inner ?? []), ...(LIST.test(type) ? [LIST_ITEM] : [])])
    for (const child of childrenOf(element)) if (typeof child !== 'string') this.add(child, inside)
  }

  /** The parent's props for the next page. */
  props(): MarkupElement['props'] {
    const style: Style = { ...this.#props.style }
    const [sets, increments] = [changesIn(style.counterSet, 0), changesIn(style.counterIncrement, 1)]
    for (const [name, { amount, isSet }] of this.#changes) (isSet ? sets : increments).push([name, amount])
    if (sets.length > 0) style.counterSet = sets.flat().join(' ')
    if (increments.length > 0) style.counterIncrement = increments.flat().join(' ')
    return { ...this.#props, style }
  }
}
