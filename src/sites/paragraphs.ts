import type { Attributes } from './attributes.ts'

/** Enough to get past a greeting, a caption and a notice that every page has. */
const MOST_PARAGRAPHS = 6
/** In code units. A card shows less. */
const LONGEST_PARAGRAPH = 2000
const NOT_PROSE = new Set('script style button sup rt rp figure table form details label li'.split(' '))
/** Bylines, notes and the like, by the last word of a class. */
const NOT_PROSE_CLASS =
  /(?:^|[\s_-])(?:meta(?:data)?|byline|date|author|tags|caption|credit|copyright|admonition|alert|callout|notice|warning|cookies?|comments|share|pagination|sr-only|visually-hidden)(?:$|\s)/i
/** Themes put a post's own tags and kind on these, as `tag-notice`. */
const WRAPPERS = new Set(['html', 'body', 'main', 'article'])

const letterCount = (units: string): number => units.replace(/[\s\d!-/:-@[-`{-~]+/g, '').length

/** The paragraphs that open a page's content, not yet decoded. It is told of the elements outside the menus. */
export class Paragraphs {
  readonly texts: string[] = []
  #open?: { depth: number; text: string; unlinked: string }
  #mutedAt?: number
  #linkAt?: number
  #isList = false
  /** How many paragraphs came before the first title that is a link. */
  #beforeList?: number

  get isComplete(): boolean {
    return this.#isList || this.texts.length >= MOST_PARAGRAPHS
  }

  /** What came before the heading or the main content was not the page's own. */
  restart(): void {
    this.texts.length = 0
    this.#isList = false
    this.#beforeList = undefined
  }

  open(name: string, attributes: Attributes, around: readonly string[]): void {
    if (this.isComplete || this.#mutedAt !== undefined) return
    const depth = around.length
    const isAside = !WRAPPERS.has(name) && NOT_PROSE_CLASS.test(attributes.class ?? '')
    if (isAside || NOT_PROSE.has(name) || 'hidden' in attributes || attributes['aria-hidden'] === 'true')
      this.#mutedAt = depth
    else if (name === 'br') this.text(' ')
    else if (name === 'p' && this.#linkAt === undefined) this.#open ??= { depth, text: '', unlinked: '' }
    else if (name === 'a' && /^[^#]/.test(attributes.href ?? '')) {
      this.#linkAt ??= depth
      const isTitle =
        /^h[23]$/.test(around.at(-1) ?? '') || /(?:post|entry)-title/.test(attributes.class ?? '')
      if (isTitle && !attributes.href!.includes('#')) this.#linkedTitle()
    } else if (/^h[23]$/.test(name) && this.#linkAt !== undefined) this.#linkedTitle()
  }

  /** One may lead to the page itself. Two make a list of other pages, whose words are not this one's. */
  #linkedTitle(): void {
    this.#isList = this.#beforeList !== undefined
    this.#beforeList ??= this.texts.length
    this.texts.length = this.#beforeList
  }

  text(units: string): void {
    if (!this.#open || this.#mutedAt !== undefined || this.#open.text.length > LONGEST_PARAGRAPH) return
    this.#open.text += units
    if (this.#linkAt === undefined) this.#open.unlinked += units
  }

  /** Says whether that was the last paragraph to be kept. */
  close(depth: number): boolean {
    if (this.#mutedAt === depth) this.#mutedAt = undefined
    if (this.#linkAt === depth) this.#linkAt = undefined
    if (this.#open?.depth !== depth) return false
    const { text, unlinked } = this.#open
    this.#open = undefined
    // Mostly links is a menu.
    if (letterCount(unlinked) * 3 > letterCount(text)) this.texts.push(text)
    return this.isComplete
  }
}
