// https://www.w3.org/TR/css-fonts-4/#font-face-rule

import { CSS_STRING, CSS_URL } from '../../css/literals.ts'
import { Problem } from '../../problem.ts'
import {
  type FontDescriptors,
  familiesIn,
  parseVariations,
  rangesOf,
  weightsOf,
  widthsOf,
} from '../fonts/descriptors.ts'
import type { Range } from '../fonts/font-file.ts'
import { urlsIn } from '../tree/picture-links.ts'
import { styleOf } from '../tree/style.ts'
import type { Adjustments } from './adjusted-face.ts'

const SOURCE = new RegExp(
  String.raw`(${CSS_URL})(?:\s*format\(\s*["']?([\w-]+)[^)]*\))?|${CSS_STRING}`,
  'gis',
)
const OLD_FORMAT = /^(?:embedded-opentype|svg)$/i
const OLD_ENDING = /\.(?:eot|svg)(?:[?#]|$)/i
/** In these `normal` is a value like any other, and the default is `auto`. */
const MATCHED = ['fontWeight', 'fontStretch']
const ADJUSTING = {
  sizeAdjust: 'scale',
  ascentOverride: 'ascent',
  descentOverride: 'descent',
  lineGapOverride: 'lineGap',
} as const
/** As a multiple. Far beyond any real rule's, and within what the painter's numbers hold. */
const LARGEST_ADJUSTMENT = 100
const LAST_CODE_POINT = 0x10ffff

/** The files to try, in order. `local()` finds nothing, since a card has no installed fonts. */
function sourcesIn(list: string): string[] {
  const all = [...list.matchAll(SOURCE)].flatMap(([, url = '', format]) =>
    urlsIn(url).map((src) => ({ src, isOld: format ? OLD_FORMAT.test(format) : OLD_ENDING.test(src) })),
  )
  const readable = all.filter(({ isOld }) => !isOld)
  // One in an old format alone is still tried, so that it is named.
  return (readable.length > 0 ? readable : all.slice(0, 1)).map(({ src }) => src)
}

const cssName = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)

/** What an `@font-face` rule says. It is kept with its sheet, for any number of cards. */
export class FontFaceRule {
  /** In lower case. It is empty if the rule names none. */
  readonly family: string
  readonly sources: string[]
  /** The weights that choose this rule. */
  readonly weights: Range
  readonly widths: Range | undefined
  readonly italic: boolean
  /** What the rule's file is drawn with. With no weight, a variable font has its whole axis. */
  readonly descriptors: FontDescriptors
  readonly adjustments: Adjustments | undefined
  /** The descriptors that are invalid or not supported. Each has its default, as in a browser. */
  readonly skipped: string[] = []
  readonly #declared: Record<string, unknown>
  /** First and last code points by turns. A Japanese sheet has 100,000, so they are read only for the weights in use. */
  #ranges: Uint32Array | undefined

  /** `declarations` is what stands between its braces. */
  constructor(declarations: string) {
    this.#declared = styleOf(declarations)
    const { fontFamily = '', src = '', fontStyle = '' } = this.#declared
    this.family = familiesIn(String(fontFamily))[0] ?? ''
    this.sources = sourcesIn(String(src))
    const weights = this.#read('fontWeight', (text) => weightsOf('', text))
    this.weights = weights ?? [400, 400]
    this.italic = /^(?:italic|oblique(?!\s+0(?:deg)?\s*$))/i.test(String(fontStyle))
    this.widths = this.#read('fontStretch', (text) => widthsOf('', text))
    this.descriptors = {
      weight: weights?.join(' '),
      stretch: this.widths?.map((width) => `${width}%`).join(' '),
      style: this.italic ? 'italic' : 'normal',
      variations: this.#read('fontVariationSettings', parseVariations),
    }
    const adjustments = Object.entries(ADJUSTING).flatMap(([descriptor, name]) => {
      const share = this.#read(descriptor, (text) => shareIn(text, name !== 'scale'))
      return share === undefined ? [] : [[name, share]]
    })
    this.adjustments = adjustments.length > 0 ? Object.fromEntries(adjustments) : undefined
    this.#read('fontFeatureSettings', () => undefined)
  }

  /** Whether all the code points lie in its `unicode-range`. */
  mayHave(codePoints: readonly number[]): boolean {
    this.#ranges ??= Uint32Array.from(
      this.#read('unicodeRange', (text) => rangesOf('', text).flat()) ?? [0, LAST_CODE_POINT],
    )
    const ranges = this.#ranges
    return codePoints.every((point) => {
      for (let at = 0; at < ranges.length; at += 2)
        if (point >= ranges[at]! && point <= ranges[at + 1]!) return true
      return false
    })
  }

  /** A descriptor's value, unless it is absent, has its default or is one that `parse` refuses. */
  #read<Value>(name: string, parse: (text: string) => Value | undefined): Value | undefined {
    const text = String(this.#declared[name] ?? 'auto')
    if (/^auto$/i.test(text) || (/^normal$/i.test(text) && !MATCHED.includes(name))) return undefined
    try {
      const value = parse(text)
      if (value !== undefined) return value
    } catch (error) {
      if (!(error instanceof Problem)) throw error
    }
    this.skipped.push(`${cssName(name)}: ${text}`)
    return undefined
  }
}

function shareIn(text: string, mayBeZero: boolean): number | undefined {
  const share = Number(/^(.+)%$/.exec(text)?.[1]) / 100
  return share >= (mayBeZero ? 0 : 1 / LARGEST_ADJUSTMENT) && share <= LARGEST_ADJUSTMENT ? share : undefined
}
