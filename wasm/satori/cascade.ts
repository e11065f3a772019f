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
}

/** What our edits of the cascade call on. */
export interface CascadeHost {
  sheets: ParsedItem[][]
  /** The style of each is left in the element's props, as `::marker`. */
  pseudoElements: string[]
  candidates(rules: Rule[], node: CascadeNode, pseudo?: string): Iterable<Rule>
  unknownPseudoClass(name: string): void
  spend(steps?: number): void
}

export interface Validation {
  getError(name: string, value: string): Error | undefined
  onError(error: Error): void
}

/** The prop in which the cascade numbers each query container. */
export const CONTAINER_PROP = '__satoriContainer'
