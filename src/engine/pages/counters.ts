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
  readonly #parent: MarkupElement
  readonly #listStep: number

  constructor(parent: MarkupElement) {
    const { reversed = false } = parent.props
    this.#parent = parent
    this.#listStep = parent.type === 'ol' && reversed !== false ? -1 : 1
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
    const { props } = this.#parent
    const style: Style = { ...props.style }
    for (const [name, { amount, isSet }] of this.#changes) {
      const property = isSet ? 'counterSet' : 'counterIncrement'
      style[property] = `${changesIn(style[property], isSet ? 0 : 1)
        .flat()
        .join(' ')} ${name} ${amount}`.trim()
    }
    if (this.#listStep > 0) return { ...props, style }
    // A reversed list would start from the number of items that are on its page.
    const items = childrenOf(this.#parent).filter((child) => typeof child !== 'string' && child.type === 'li')
    return { ...props, style, start: props.start ?? items.length }
  }
}
