import { type Budget, checkDepth } from '../limits.ts'
import { CELLS, IN_HEAD, TABLE_FRAME, TABLE_PARTS } from './tags.ts'

export type Attributes = Map<string, string>
export type ParsedNode = string | ParsedElement

export interface ParsedElement {
  type: string
  attributes: Attributes
  children: ParsedNode[]
  parent?: ParsedElement
  /** Of SVG or MathML. */
  isForeign?: boolean
  /** The `b`, `a` and their like that no end tag has yet ended. All the elements of a cell share one list. */
  formatting: ParsedElement[]
}

/** The tree so far, and the standard's "stack of open elements". */
export class OpenElements {
  readonly stack: ParsedElement[]
  readonly #budget: Budget
  readonly #used = new Set<Attributes>()

  constructor(root: ParsedElement, budget: Budget) {
    this.stack = [root]
    this.#budget = budget
  }

  get current(): ParsedElement {
    return this.stack.at(-1)!
  }

  /** The place in the stack of the innermost such element, or 0 if there is none inside the scope. */
  find(isWanted: (type: string) => boolean, scope: ReadonlySet<string>): number {
    const at = this.stack.findLastIndex(({ type }) => isWanted(type) || scope.has(type))
    return at > 0 && isWanted(this.stack[at]!.type) ? at : 0
  }

  /** Closes the innermost such element and all that is open in it. False if there is none. */
  close(isWanted: (type: string) => boolean, scope: ReadonlySet<string>): boolean {
    const at = this.find(isWanted, scope)
    if (at) this.stack.length = at
    return at > 0
  }

  create(type: string, attributes: Attributes): ParsedElement {
    this.#budget.spend('elements')
    // A copy of an element takes the time that writing it again would.
    if (this.#used.has(attributes))
      for (const [name, value] of attributes) this.#budget.spend('html', name.length + value.length + 4)
    if (attributes.size > 0) this.#used.add(attributes)
    return { type, attributes, children: [], formatting: CELLS.has(type) ? [] : this.current.formatting }
  }

  /** Puts a node last in `parent`, or before the table if it `isStray` there. */
  insert(node: ParsedNode, parent: ParsedElement, isStray: boolean): void {
    const table =
      isStray && TABLE_FRAME.has(parent.type)
        ? this.stack.findLast(({ type }) => type === 'table')
        : undefined
    const holder = table?.parent ?? parent
    const { children } = holder
    if (typeof node !== 'string') {
      node.parent?.children.splice(node.parent.children.lastIndexOf(node), 1)
      node.parent = holder
    }
    const at = table ? children.lastIndexOf(table) : children.length
    if (typeof node === 'string' && typeof children[at - 1] === 'string') children[at - 1] += node
    else children.splice(at, 0, node)
  }

  open(type: string, attributes: Attributes): ParsedElement {
    const element = this.create(type, attributes)
    this.insert(element, this.current, !TABLE_PARTS.has(type) && !IN_HEAD.has(type))
    checkDepth(this.stack.length)
    this.stack.push(element)
    return element
  }
}
