// Satori's cascade, as far as we use it. None of it is public: read its handler/stylesheet.ts before upgrading.

/** A declaration, or a rule with its selectors `s` and its body `b`. */
export type ParsedItem = unknown[] | { s?: unknown[]; b?: ParsedItem[] }

export interface Selector {
  /** Compound selectors and the combinators between them. */
  parts: unknown[]
  pseudo?: string
}

export interface Rule {
  selectors: Selector[]
}

export interface CascadeNode {
  type: string
  props: Record<string, unknown>
  classes: string[]
  parent: CascadeNode | null
  /** All that applies to it, once the cascade has come so far. */
  style?: Record<string, unknown>
}

/** What our patches of the cascade call, as `host`. */
export interface CascadeHost {
  sheets: ParsedItem[][]
  /** The style of each is left in the element's props, as `::marker`. */
  pseudoElements: string[]
  candidates(rules: Rule[], node: CascadeNode, pseudo?: string): Iterable<Rule>
  unknownPseudoClass(name: string): void
  /** Counts the steps of matching. */
  spend(steps?: number): void
  /** Counts the declarations that an element is given. */
  apply(declarations: number): void
  /** Counts a value that is read for one element. */
  read(value: unknown): void
  /** Counts the text and the elements in a `::before` or an `::after`. */
  generate(children: unknown[]): void
  /** Remembers what `convert` makes of a property's name. */
  nameOf(written: string, convert: (name: string) => string): string
  /** The `content` in the `style` of one of `node`'s pseudo-elements, with its variables filled in. */
  substituted(value: string, style: Record<string, unknown>, node: CascadeNode): string | undefined
  /** Calls `set` with each `!important` declaration of a style attribute. */
  setImportant(style: Record<string, unknown> | undefined, set: (name: string, value: unknown) => void): void
  /** True only the first time that it is asked about a rule. */
  needsValidating(rule: Rule): boolean
}

export interface Validation {
  getError(name: string, value: string): Error | undefined
  onError(error: Error): void
}

/** The prop in which the cascade numbers each query container. */
export const CONTAINER_PROP = '__satoriContainer'
