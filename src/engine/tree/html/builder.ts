import type { Budget } from '../limits.ts'
import { closeFormatting, openFormatting, reopenFormatting } from './formatting.ts'
import { withoutHoles } from './holes.ts'
import { type Attributes, OpenElements, type ParsedElement } from './open-elements.ts'
import { Page } from './page.ts'
import * as tags from './tags.ts'

const is =
  (...types: string[]) =>
  (type: string): boolean =>
    types.includes(type)
const isHeading = (type: string): boolean => tags.HEADINGS.has(type)
const isBlank = (text: string): boolean => !/[^\t\n\f ]/.test(text)

/**
 * Builds the tree that a browser builds from tags and text. htmlparser2's own `Parser` closes an element only if it is the
 * innermost, so it nests each item of `<li><p>a<li><p>b` in the one before.
 */
export class TreeBuilder {
  readonly page: Page
  readonly #open: OpenElements
  #dropsNewline = false

  constructor(isSvg: boolean, budget: Budget) {
    const root: ParsedElement = {
      type: '',
      attributes: new Map(),
      children: [],
      formatting: [],
      isForeign: isSvg,
    }
    this.page = new Page(root)
    this.#open = new OpenElements(root, budget)
  }

  get isInForeignContent(): boolean {
    const { isForeign = false, type } = this.#open.current
    return isForeign && !tags.HOLDS_HTML.has(type)
  }

  get isInRawText(): boolean {
    return tags.RAW_TEXT.has(this.#open.current.type)
  }

  text(given: string): void {
    const open = this.#open
    const text = this.#dropsNewline ? given.replace(/^\n/, '') : given
    this.#dropsNewline = false
    const { type } = open.current
    if (open.stack.length === 1) this.page.noteText(text)
    // A value in a table is taken to be rows or cells.
    const isStray = tags.TABLE_FRAME.has(type) && !isBlank(withoutHoles(text))
    const isFlow = isStray || !(tags.TABLE_FRAME.has(type) || this.isInRawText || this.isInForeignContent)
    if (text && isFlow) reopenFormatting(open)
    if (text) open.insert(text, open.current, isStray)
  }

  startTag(name: string, attributes: Attributes, closesItself: boolean): void {
    const open = this.#open
    this.#dropsNewline = false
    if (tags.ONLY_HTML.has(name)) while (this.isInForeignContent && open.stack.length > 1) open.stack.pop()
    if (this.page.takesStartTag(name, attributes, open.stack.length === 1)) return
    if (this.isInForeignContent || name === 'svg' || name === 'math') {
      if (!this.isInForeignContent) reopenFormatting(open)
      const spelt = new Map(Array.from(attributes, ([key, value]) => [tags.svgName(key), value]))
      open.open(tags.svgName(name), spelt).isForeign = true
      if (closesItself) open.stack.pop()
      return
    }
    const type = name === 'image' ? 'img' : name
    if (!(tags.TABLE_PARTS.has(type) ? this.#makeRoomInTable(type) : this.#makeRoom(type))) return
    if (tags.FORMATTING.has(type)) openFormatting(open, type, attributes)
    else open.open(type, attributes)
    if (tags.VOID.has(type)) open.stack.pop()
    this.#dropsNewline = is('pre', 'listing', 'textarea')(type)
  }

  endTag(name: string): void {
    const open = this.#open
    this.#dropsNewline = false
    if (this.page.takesEndTag(name) || this.#closeForeign(tags.svgName(name))) return
    if (name === 'br') this.startTag(name, new Map(), false)
    else if (name === 'p') {
      if (!open.find(is(name), tags.P_SCOPE)) this.startTag(name, new Map(), false)
      open.close(is(name), tags.P_SCOPE)
    } else if (name === 'li') open.close(is(name), tags.LI_SCOPE)
    else if (name === 'template') open.close(is(name), new Set())
    else if (name === 'table' || tags.TABLE_PARTS.has(name)) open.close(is(name), tags.TABLE_SCOPE)
    else if (isHeading(name)) open.close(isHeading, tags.SCOPE)
    else if (!tags.FORMATTING.has(name) || !closeFormatting(open, name))
      open.close(is(name), tags.SPECIAL.has(name) ? tags.SCOPE : tags.SPECIAL)
  }

  #closeForeign(type: string): boolean {
    const { stack } = this.#open
    const at = stack.findLastIndex((element) => !element.isForeign || element.type === type)
    if (at < 1 || !stack[at]!.isForeign) return false
    stack.length = at
    return true
  }

  /** Closes what a new element ends. False if a browser ignores its tag. */
  #makeRoom(type: string): boolean {
    const open = this.#open
    if (type === 'form' && open.stack.some((element) => element.type === type)) return false
    if (type === 'li') open.close(is(type), tags.ITEM_SCOPE)
    else if (type === 'dd' || type === 'dt') open.close(is('dd', 'dt'), tags.ITEM_SCOPE)
    else if (type === 'button') open.close(is(type), tags.SCOPE)
    else if (type === 'a') closeFormatting(open, type)
    else if (type === 'table' && !open.find((other) => tags.CELLS.has(other), tags.TABLE_SCOPE))
      open.close(is(type), tags.TABLE_SCOPE)
    else if (type === 'rt' || type === 'rp') open.close(is('rb', 'rt', 'rp'), new Set(['ruby']))
    else if (type === 'option' || type === 'optgroup') {
      open.close(is('option'), tags.SPECIAL)
      open.close(is(type), tags.SPECIAL)
    }
    if (tags.CLOSES_P.has(type)) open.close(is('p'), tags.P_SCOPE)
    else if (!tags.IN_HEAD.has(type) && !tags.RAW_TEXT.has(type)) reopenFormatting(open)
    if (isHeading(type) && isHeading(open.current.type)) open.stack.pop()
    return true
  }

  /** A fragment may be rows or cells with no table, for another to hold. */
  #makeRoomInTable(type: string): boolean {
    const { stack } = this.#open
    const table = this.#open.find((other) => tags.TABLE_SCOPE.has(other), tags.TABLE_SCOPE)
    if (!table && (this.page.isDocument || (stack[1] && !tags.TABLE_PARTS.has(stack[1].type)))) return false
    let kept = table + 1
    while (stack[kept] && tags.TABLE_PARENTS[type]?.includes(stack[kept]!.type)) kept++
    stack.length = kept
    if (table && is('td', 'th')(type) && this.#open.current.type !== 'tr') this.#open.open('tr', new Map())
    return true
  }
}
