import { withoutHoles } from './holes.ts'
import type { Attributes, ParsedElement, ParsedNode } from './open-elements.ts'
import { IN_HEAD } from './tags.ts'

const LEADING_SPACE = /^[\t\n\f ]+/

/** Notes what makes HTML a document, and where its body starts. Its nodes are parsed as a fragment's, and shared out last. */
export class Page {
  isDocument = false
  readonly #root: ParsedElement
  readonly #attributes: Record<string, Attributes> = { html: new Map(), head: new Map(), body: new Map() }
  #isInHead = false
  /** The nodes before the body, once that has started. */
  #head: ParsedNode[] | undefined
  #startsWithText = false

  constructor(root: ParsedElement) {
    this.#root = root
  }

  #startBody(): void {
    this.#head ??= this.#root.children.splice(0)
  }

  /** For text that is in no element. A value inside `<head>` is taken to belong there. */
  noteText(text: string): void {
    if (this.#head || !(this.#isInHead ? withoutHoles(text) : text).replace(LEADING_SPACE, '')) return
    this.#startsWithText = true
    this.#startBody()
  }

  /** True for `html`, `head` and `body`, which open no element where they stand. */
  takesStartTag(name: string, attributes: Attributes, isOutermost: boolean): boolean {
    if (isOutermost && name !== 'html' && name !== 'head' && !IN_HEAD.has(name)) this.#startBody()
    if (!Object.hasOwn(this.#attributes, name)) return false
    this.isDocument = true
    this.#isInHead = name === 'head'
    const own = this.#attributes[name]!
    for (const [key, value] of attributes) if (!own.has(key)) own.set(key, value)
    return true
  }

  takesEndTag(name: string): boolean {
    if (name === 'head') this.#isInHead = false
    return Object.hasOwn(this.#attributes, name)
  }

  /** A fragment's nodes, or a document's `html` element. */
  nodes(): ParsedNode[] {
    this.#startBody()
    const [head, body] = [this.#head!, this.#root.children]
    if (!this.isDocument) return [...head, ...body]
    if (this.#startsWithText && typeof body[0] === 'string') body[0] = body[0].replace(LEADING_SPACE, '')
    const element = (type: string, children: ParsedNode[]): ParsedElement => ({
      type,
      attributes: this.#attributes[type]!,
      children,
      formatting: [],
    })
    const inHead = head.map((node) => (typeof node === 'string' ? node.trim() : node))
    return [element('html', [element('head', inHead), element('body', body)])]
  }
}
