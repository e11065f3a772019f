import type { Attributes } from './attributes.ts'

const MENU_ELEMENTS = new Set(['nav', 'aside', 'footer', 'dialog'])
const MENU_ROLE = /^(?:navigation|contentinfo|complementary|search|dialog)$/
/** Whole names only: `has-sidebar` and `menu-open` are on what holds the content too. */
const MENU_NAME =
  /(?:^|\s)(?:(?:site|main|top|side|sphinx)[-_]?)?(?:menu|side-?bar|navbar|nav|navigation|toc|breadcrumbs?|footer)(?:-bar|-title|-header)?(?:$|\s)/i

/** Which part of a page the parser is in: its menus and margins, or its content. */
export class Landmarks {
  #menuAt?: number
  #mainAt?: number
  #articleAt?: number
  #dialogAt?: number
  isPastMain = false

  get isInDialog(): boolean {
    return this.#dialogAt !== undefined
  }

  get isInMenu(): boolean {
    return this.#menuAt !== undefined
  }

  get isInContent(): boolean {
    return (this.#mainAt ?? this.#articleAt) !== undefined
  }

  /** Says whether the main content starts here. */
  open(name: string, { role, id, class: classes }: Attributes, depth: number): boolean {
    if ((name === 'main' || role === 'main') && this.#mainAt === undefined && !this.isPastMain) {
      // What was taken for a menu was only a wrapper.
      this.#menuAt = undefined
      this.#mainAt = depth
      return true
    }
    if (name === 'dialog' || role === 'dialog') this.#dialogAt ??= depth
    if (this.isInMenu || name === 'html' || name === 'body') return false
    if (name === 'article') this.#articleAt ??= depth
    else if (
      MENU_ELEMENTS.has(name) ||
      [id, classes].some((names) => names && MENU_NAME.test(names)) ||
      (role && MENU_ROLE.test(role))
    )
      this.#menuAt = depth
    return false
  }

  close(depth: number): void {
    if (this.#menuAt === depth) this.#menuAt = undefined
    if (this.#dialogAt === depth) this.#dialogAt = undefined
    if (this.#articleAt === depth) this.#articleAt = undefined
    if (this.#mainAt === depth) [this.#mainAt, this.isPastMain] = [undefined, true]
  }
}
