import { svgPath } from '../../../raster/outline.ts'
import { type Face, SLANT } from '../../fonts/face.ts'
import type { FontChoice, FontSet } from '../../fonts/font-set.ts'
import { type Direction, directionOf, visualOrder } from '../../text/direction.ts'
import { needsAllFeatures } from '../../text/features.ts'
import { shapeWords } from '../../text/kept-words.ts'
import type { Cluster } from '../../text/paragraph.ts'
import { wordedAt } from '../../text/set.ts'
import { spareLetter } from '../../text/spans.ts'
import { axesKeyOf, choiceOf } from '../font-choice.ts'
import type { FontEngine, FontLoader, FontStyle, RunStyle, SkipInkBand } from '../modules/fonts.ts'
import { dialectOf } from '../workarounds/defaults/dialects.ts'
import { EmojiSet, MAYBE_EMOJI } from './emoji.ts'
import { inkAcross, pathOfRuns, type TextRun } from './text-run.ts'

/** Letter-spacing would tear Arabic and the Indic scripts. */
const JOINED = /[\u0600-\u0dff\ufb50-\ufdff\ufe70-\ufefc]/
/** They mark where a line may break, or has. */
const UNDRAWN = /[\n\r\t\u00ad\u200b]/g
/** Satori takes a word of no width for none at all, and then loses its line and miscounts the rest. */
const LEAST_WIDTH = 0.001
const NO_METRICS = { ascent: 1, descent: 0, lineGap: 0, xHeight: 0.5 }

/** What a card has learnt of one choice of font. */
interface Type {
  choice: FontChoice
  faces: Map<string, Face | undefined>
  shaped: Map<string, Cluster[]>
  chRatio?: number
}

/** Stands in for Satori's fonts, so that HTML is measured and drawn as `Text` is. Its paths are only the numbers of runs. */
export class Typesetter implements FontLoader {
  readonly emoji: EmojiSet
  /** Whether a font has had a say in the layout, as it has in the height of a line that holds no text. */
  usedMetrics = false
  readonly #fonts: FontSet
  readonly #runs: TextRun[] = []
  readonly #types = new Map<string, Type>()

  constructor(fonts: FontSet) {
    this.emoji = new EmojiSet(fonts)
    this.#fonts = fonts
  }

  runs(data: string): TextRun[] | undefined {
    // A design's own `path()` may hold anything.
    const runs = data.match(/@\d+/g)?.map((name) => this.#runs[Number(name.slice(1))])
    return runs?.every((run) => run !== undefined) ? runs : undefined
  }

  getChRatio(style: FontStyle): number {
    // Satori asks for every element, whether or not a `ch` is used.
    const type = this.#typeOf(style, undefined)
    type.chRatio ??= shapeWords([spareLetter('0', type.choice, this.#fonts)], 'ltr')[0]?.advance ?? 0.5
    return type.chRatio
  }

  getAverageCharRatio(style: FontStyle): number {
    return this.getChRatio(style)
  }

  getEngine(size = 16, lineHeight: number | string = 'normal', style: FontStyle, lang?: string): FontEngine {
    const type = this.#typeOf(style, lang)
    const dialect = dialectOf(style)
    const metricsOf = (text = '') => {
      this.usedMetrics = true
      const first = /[^\s\u200b\u00ad]/u.exec(text)?.[0]
      return ((first && this.#faceOf(first, type)) || this.#faceOf(' ', type))?.metrics ?? NO_METRICS
    }
    const given = typeof lineHeight === 'number' ? lineHeight * size : undefined
    const byFirstFont = given !== undefined && dialect.placesByFirstFont
    const line = (text?: string) => dialect.lineOf(metricsOf(byFirstFont ? '' : text), size, given)
    return {
      baseline: (text) => line(text).baseline,
      height: (text) => line(text).height,
      ascent: (text) => dialect.extent(metricsOf(text).ascent * size),
      descent: (text) => dialect.extent(metricsOf(text).descent * size),
      xHeight: () => metricsOf().xHeight * size,
      measure: (text, run) => {
        const drawn = text.replace(UNDRAWN, '')
        const width = this.#clusters(drawn, type, run).reduce(
          (sum, cluster) => sum + advanceOf(cluster, run),
          0,
        )
        const unspaced =
          drawn && !dialect.spacesLastLetter && !JOINED.test(drawn.at(-1)!) ? (run.letterSpacing ?? 0) : 0
        return width - unspaced || (text ? LEAST_WIDTH : 0)
      },
      getSVG: (text, run, band) => this.#set(text, type, style, run, band),
    }
  }

  #typeOf(style: FontStyle, lang: string | undefined): Type {
    const key = `${style.fontFamily} ${style.fontWeight} ${style.fontStyle} ${lang} ${axesKeyOf(style)}`
    if (!this.#types.has(key))
      this.#types.set(key, { choice: choiceOf(style, lang), faces: new Map(), shaped: new Map() })
    return this.#types.get(key)!
  }

  #faceOf(character: string, { choice, faces }: Type): Face | undefined {
    if (!faces.has(character))
      faces.set(
        character,
        MAYBE_EMOJI.test(character) ? undefined : this.#fonts.letters(character, choice)[0]?.face,
      )
    return faces.get(character)
  }

  #clusters(
    text: string,
    { choice, shaped }: Type,
    { direction, fontFeatureSettings }: Partial<RunStyle> = {},
  ): Cluster[] {
    const way: Direction = direction ?? directionOf(text)
    const key = `${way} ${fontFeatureSettings} ${text}`
    let clusters = shaped.get(key)
    if (!clusters) {
      const allFeatures = needsAllFeatures(fontFeatureSettings)
      const letters = this.#fonts.letters(this.emoji.restore(text), { ...choice, allFeatures })
      // One that CSS has put there, as the `content` of a `::before`, is known from the next layout on.
      for (const letter of letters)
        if (letter.emoji) this.emoji.known.set(letter.text, { text: letter.text, body: letter.emoji })
      clusters = shapeWords(letters, way, fontFeatureSettings)
      shaped.set(key, clusters)
    }
    return clusters
  }

  #set(
    whole: string,
    type: Type,
    style: FontStyle,
    run: RunStyle & { left: number; top: number },
    band?: SkipInkBand,
  ) {
    const { fontSize: size, top } = run
    // Satori hands over a line at a time, so a soft hyphen at the end is one at which the line broke.
    const text = whole.replace(/\u00ad$/, '-').replace(UNDRAWN, '')
    const makesUp = (what: string, longhand: unknown): boolean =>
      longhand
        ? longhand !== 'none'
        : String(style.fontSynthesis ?? dialectOf(style).fontSynthesis).includes(what)
    const [mayEmbolden, maySlant] = [
      type.choice.weight >= 600 && makesUp('weight', style.fontSynthesisWeight),
      type.choice.italic && makesUp('style', style.fontSynthesisStyle),
    ]
    const runs = new Map<string, TextRun & { bold: boolean }>()
    let x = run.left
    for (const cluster of size > 0 ? visualOrder(this.#clusters(text, type, run)) : []) {
      const { weight = 700, italic = true } = cluster.face?.metrics ?? {}
      const [bold, slant] = [mayEmbolden && weight < 600, maySlant && !italic ? SLANT : 0]
      const key = `${bold} ${slant}`
      if (!runs.has(key)) runs.set(key, { clusters: [], size, slant, bold })
      const advance = advanceOf(cluster, run)
      runs.get(key)!.clusters.push({ ...wordedAt(cluster, x, top), advance: advance / size })
      x += advance
    }
    const boxes = band ? [...runs.values()].flatMap((each) => inkAcross(each, band)) : []
    // Text in an inline <svg> comes with no features, and goes to resvg with the rest of that picture.
    const dataOf = (bold: boolean): string => {
      const some = [...runs.values()].filter((each) => each.bold === bold)
      return 'fontFeatureSettings' in run
        ? some.map((each) => `@${this.#runs.push(each) - 1}`).join('')
        : svgPath(pathOfRuns(some), 'Z')
    }
    return { path: dataOf(false), boldPath: dataOf(true), boxes }
  }
}

function advanceOf(
  { advance, text, face }: Cluster,
  { fontSize, letterSpacing, wordSpacing }: RunStyle,
): number {
  if (!face) return fontSize

  const afterWord = typeof wordSpacing === 'number' && (text === ' ' || text === '\u00a0') ? wordSpacing : 0
  return advance * fontSize + afterWord + (letterSpacing && !JOINED.test(text) ? letterSpacing : 0)
}
