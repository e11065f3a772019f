import { isDataUrl } from '../../pictures/data-url.ts'
import { PictureFailure } from '../../pictures/failure.ts'
import { quoted } from '../../problem.ts'
import { coversAll } from '../fonts/coverage.ts'
import type { DeclaredFont } from '../fonts/declared-font.ts'
import type { FontChoice } from '../fonts/descriptors.ts'
import type { Face } from '../fonts/face.ts'
import type { FontFile, Range } from '../fonts/font-file.ts'
import { GivenFont } from '../fonts/given-font.ts'
import type { Warnings } from '../warnings.ts'
import { AdjustedFace } from './adjusted-face.ts'
import type { FontFaceRule } from './font-face-rule.ts'
import { FONT } from './font-kind.ts'
import type { LinkedFiles } from './linked-files.ts'

/** The font of one `@font-face` rule, for one card: the first of the rule's files that opens. */
export class RuleFont implements DeclaredFont {
  readonly family: string
  readonly weights: Range
  readonly widths: Range | undefined
  readonly italic: boolean
  /** Hears that a letter needs this font. */
  onNeeded: (() => void) | undefined
  readonly #rule: FontFaceRule
  readonly #files: LinkedFiles
  readonly #warnings: Warnings
  /** Why each of the sources so far has failed. */
  readonly #failures: string[] = []
  readonly #adjusted = new Map<Face, Face>()
  #font: GivenFont | undefined

  constructor(rule: FontFaceRule, files: LinkedFiles, warnings: Warnings) {
    this.family = rule.family
    this.weights = rule.weights
    this.widths = rule.widths
    this.italic = rule.italic
    this.#rule = rule
    this.#files = files
    this.#warnings = warnings
  }

  find(codePoints: readonly number[], choice: FontChoice): Face | 'pending' | undefined {
    if (!this.#rule.mayHave(codePoints)) return undefined
    this.onNeeded?.()
    for (const descriptor of this.#rule.skipped) this.#warnings.skipped('value', descriptor)
    this.#takeWhatIsAtHand()
    if (this.#font) return coversAll(this.#font.file!.coverage, codePoints) ? this.#face(choice) : undefined
    if (this.#nextSource !== undefined) return 'pending'
    this.#reportFailures()
    return undefined
  }

  async load(): Promise<void> {
    for (let src = this.#nextSource; src !== undefined; src = this.#nextSource)
      await this.#files.get(FONT, src).then(
        (file) => this.#take(file),
        (error: unknown) => this.#noteFailure(error),
      )
  }

  get #nextSource(): string | undefined {
    return this.#font ? undefined : this.#rule.sources[this.#failures.length]
  }

  #takeWhatIsAtHand(): void {
    for (let src = this.#nextSource; src !== undefined; src = this.#nextSource) {
      try {
        const file = this.#files.atHand(FONT, src)
        if (!file) return
        this.#take(file)
      } catch (error) {
        this.#noteFailure(error)
      }
    }
  }

  #take(file: FontFile): void {
    const given = { ...this.#rule.descriptors, data: file.bytes }
    this.#font = new GivenFont(given, this.family, { atHand: () => file, load: async () => file })
  }

  #noteFailure(error: unknown): void {
    if (!(error instanceof PictureFailure)) throw error
    this.#failures.push(error.message)
  }

  /** Another try may bring a file, but it will not mend a `data:` URL. */
  #reportFailures(): void {
    for (const [at, src] of this.#rule.sources.entries()) {
      const sentence = `the font ${quoted(src)} ${this.#failures[at]}`
      if (isDataUrl(src)) this.#warnings.add(sentence)
      else this.#warnings.failures.add(sentence)
    }
  }

  #face(choice: FontChoice): Face {
    const [face, { adjustments }] = [this.#font!.face(choice), this.#rule]
    if (adjustments && !this.#adjusted.has(face))
      this.#adjusted.set(face, new AdjustedFace(face, adjustments))
    return this.#adjusted.get(face) ?? face
  }
}
