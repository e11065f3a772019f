import type { Element } from '../../svg/element.ts'
import type { Budget } from '../budget/card-budget.ts'
import type { Lettering } from './lettering.ts'
import type { Allowance } from './limits.ts'
import { Boxes } from './shapes.ts'

/** What an SVG shares with those that it embeds. */
export interface Context {
  lettering: Lettering
  allowance: Allowance
  budget: Budget
  /** What cannot be drawn. Each finishes the sentence "The picture …". */
  notices: Set<string>
}

/** One SVG on its way to becoming plain shapes. */
export class Job {
  readonly context: Context
  readonly allowance: Allowance
  readonly ids = new Map<string, Element>()
  readonly boxes = new Boxes()
  /** Definitions that were not in the document, and inherit nothing from it. */
  readonly added: Element[] = []
  #named = 0

  constructor(context: Context) {
    this.context = context
    this.allowance = context.allowance
  }

  omit(what: string): void {
    this.context.notices.add(`is drawn without ${what}`)
  }

  /** What `#id` or `url(#id)` leads to, if that is one of the elements in `names`. */
  find(reference: string | undefined, ...names: string[]): Element | undefined {
    const id = reference && /^\s*(?:url\()?#([^)]*)/.exec(reference)?.[1]
    const found = id ? this.ids.get(id.trim()) : undefined
    return found && (names.length === 0 || names.includes(found.name)) ? found : undefined
  }

  /** Adds a definition, beside `original` if it must inherit what that does, and gives the reference to it. */
  define(definition: Element, original?: Element): string {
    let id = ''
    while (!id || this.ids.has(id)) id = `added${++this.#named}`
    definition.attributes.set('id', id)
    this.ids.set(id, definition)
    definition.parent = original?.parent
    ;(definition.parent?.children ?? this.added).push(definition)
    return `url(#${id})`
  }
}
