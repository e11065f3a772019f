import { LRUCache } from 'lru-cache'
import { PictureFailure } from '../../../pictures/failure.ts'
import { quoted } from '../../../problem.ts'
import type { DeclaredFont } from '../../fonts/declared-font.ts'
import { type FontChoice, familyKey } from '../../fonts/descriptors.ts'
import type { Face } from '../../fonts/face.ts'
import type { Range } from '../../fonts/font-file.ts'
import { bestMatches } from '../../fonts/matching.ts'
import type { Warnings } from '../../warnings.ts'
import type { LinkedFiles } from '../linked-files.ts'
import { RuleFont } from '../rule-font.ts'
import type { ScannedSheet } from '../scan-sheet.ts'
import { sheetFor, UnknownFamily } from './css2.ts'
import type { WebFonts } from './service.ts'

/** Any other character would be taken for the API's own syntax, and no family has one. */
const POSSIBLE_NAME = /^[a-z\d][a-z\d -]{0,59}$/i
/** It takes six requests to learn that a family is unknown. This is as long as the card that says so is kept. */
const UNKNOWN_MS = 60_000

const unknownUntil = new LRUCache<string, number>({ max: 200 })

/** What the families of one card share. */
export interface Surroundings {
  webFonts: WebFonts
  files: LinkedFiles
  warnings: Warnings
  /** Those that the card has named so far, by their keys. */
  families: ReadonlyMap<string, WebFamily>
}

/** One family of a font service, for one card. It asks for a style's sheet when a letter is first set in that style. */
export class WebFamily implements DeclaredFont {
  readonly family: string
  readonly weights: Range = [1, 1000]
  readonly italic = false
  readonly #name: string
  readonly #card: Surroundings
  /** The rules of each sheet, last first, by the sheet's URL. One that failed has none. */
  readonly #sheets = new Map<string, RuleFont[]>()
  /** A card asks for each of its letters, with the same choice. */
  readonly #matches = new WeakMap<FontChoice, RuleFont[]>()
  readonly #lackingSheets = new Map<string, ReturnType<typeof sheetFor>>()
  readonly #lackingFonts = new Set<RuleFont>()
  #isUnknown: boolean
  #mayFetch: boolean | Promise<boolean> | undefined

  constructor(name: string, card: Surroundings) {
    this.family = familyKey(name)
    this.#name = name.replace(/\s+/g, ' ')
    this.#card = card
    this.#isUnknown =
      !POSSIBLE_NAME.test(this.#name) || (unknownUntil.get(this.#unknownKey) ?? 0) > Date.now()
  }

  find(codePoints: readonly number[], choice: FontChoice): Face | 'pending' | undefined {
    const fonts = this.#fontsFor(choice)
    if (!fonts) return 'pending'
    for (const font of fonts) {
      const found = font.find(codePoints, choice)
      if (found === 'pending') this.#lackingFonts.add(font)
      if (found) return found
    }
    return undefined
  }

  async load(): Promise<void> {
    this.#mayFetch = await this.#mayFetch
    const sheets = Array.from(this.#lackingSheets.values(), (sheet) => this.#loadSheet(sheet))
    const fonts = Array.from(this.#lackingFonts, (font) => font.load())
    this.#lackingSheets.clear()
    this.#lackingFonts.clear()
    await Promise.all([...sheets, ...fonts])
  }

  get #label(): string {
    return `the font family ${quoted(this.#name)}`
  }

  get #host(): string {
    return new URL(this.#card.webFonts.service).host
  }

  get #unknownKey(): string {
    return `${this.#card.webFonts.service} ${this.#name}`
  }

  /** Gives nothing until `load` has been called. */
  #fontsFor(choice: FontChoice): RuleFont[] | undefined {
    if (this.#matches.has(choice)) return this.#matches.get(choice)
    this.#mayFetch ??= this.#card.webFonts.mayFetch?.(this.#name) ?? true
    if (typeof this.#mayFetch !== 'boolean') return undefined
    const fonts = this.#isRuledOut(choice) ? [] : this.#rulesFor(choice)
    if (fonts) this.#matches.set(choice, bestMatches(fonts, choice))
    return this.#matches.get(choice)
  }

  #isRuledOut(choice: FontChoice): boolean {
    const { warnings } = this.#card
    if (!this.#mayFetch)
      warnings.add(
        `${this.#label} is not fetched, because the URL chose it: sign the URL, or list the families in a choice field`,
      )
    else if (this.#isUnknown && this.#isFirstChoice(choice))
      warnings.failures.add(
        `${this.#label} is not on ${this.#host}: check its spelling, or give its file in fonts`,
      )
    return !this.#mayFetch || this.#isUnknown
  }

  /** Behind a family that exists, an unknown name is most often a system font that the list names just in case. */
  #isFirstChoice({ families = [] }: FontChoice): boolean {
    const names = families.map(familyKey)
    const earlier = names.slice(0, names.indexOf(this.family)).map((name) => this.#card.families.get(name))
    return earlier.every((family) => (family ? family.#isUnknown : false))
  }

  #rulesFor(choice: FontChoice): RuleFont[] | undefined {
    const sheet = sheetFor(this.#card.webFonts.service, this.#name, choice)
    if (!this.#sheets.has(sheet.url)) {
      const kept = this.#card.files.atHand(sheet.kind, sheet.url)
      if (kept) this.#take(sheet.url, kept)
      else this.#lackingSheets.set(sheet.url, sheet)
    }
    return this.#sheets.get(sheet.url)
  }

  async #loadSheet({ kind, url }: ReturnType<typeof sheetFor>): Promise<void> {
    try {
      this.#take(url, await this.#card.files.get(kind, url))
    } catch (error) {
      if (!(error instanceof PictureFailure)) throw error
      this.#sheets.set(url, [])
      if (error instanceof UnknownFamily) {
        this.#isUnknown = true
        unknownUntil.set(this.#unknownKey, Date.now() + UNKNOWN_MS)
      } else
        this.#card.warnings.failures.add(
          `${this.#label} could not be had from ${this.#host}: its sheet ${error.message}`,
        )
    }
  }

  #take(url: string, { fontFaces }: ScannedSheet): void {
    const rules = fontFaces.flatMap((group) => group.rules).reverse()
    const fonts = rules.map((rule) => new RuleFont(rule, this.#card.files, this.#card.warnings))
    this.#sheets.set(url, fonts)
  }
}
