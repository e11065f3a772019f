import { quoted } from '../problem.ts'

/** A header has room for only the first few, and a page of another site's may have hundreds. */
const MOST_NAMED = 100

const KINDS = {
  class: ['class', 'classes', 'unknown'],
  element: ['element', 'elements', 'not drawn as in a browser'],
  property: ['CSS property', 'CSS properties', 'not supported'],
  value: ['CSS value', 'CSS values', 'invalid or not supported'],
  rule: ['CSS rule', 'CSS rules', 'not supported'],
  selector: ['CSS selector that goes on after', 'CSS selectors that go on after', 'not supported'],
} as const

/** What a card's design asked for and did not get, each named once. */
export class Warnings {
  /** Files that could not be had. Another try might give a better card. */
  readonly failures: Set<string> = new Set()
  readonly #skipped = new Map<keyof typeof KINDS, Set<string>>()
  readonly #sentences = new Set<string>()
  /** How often something was said, repeats included. */
  count = 0

  skipped(kind: keyof typeof KINDS, name: string): void {
    this.count++
    this.#skipped.set(kind, (this.#skipped.get(kind) ?? new Set<string>()).add(name))
  }

  add(sentence: string): void {
    this.count++
    this.#sentences.add(sentence)
  }

  /** All but the failures. */
  list(): string[] {
    const skipped = Array.from(this.#skipped, ([kind, names]) => {
      const [one, many, fault] = KINDS[kind]
      const more = names.size > MOST_NAMED ? ` and ${names.size - MOST_NAMED} more` : ''
      const named = [...names].slice(0, MOST_NAMED).map(quoted).join(', ') + more
      return names.size === 1 ? `the ${one} ${named} is ${fault}` : `the ${many} ${named} are ${fault}`
    })
    return [...this.#sentences, ...skipped]
  }
}
