import { svgPath } from '../../../raster/outline.ts'
import type { FontSet } from '../../fonts/font-set.ts'
import { directionOf, visualOrder } from '../../text/direction.ts'
import { contentExtent, metricsOf } from '../../text/line-boxes/font-extents.ts'
import { pathOfRun } from '../../text/paint/glyph-run.ts'
import { type PlacedCluster, shapeLetters, spareLetters } from '../../text/shaping/lone-text.ts'
import type { ComputedStyle } from '../modules/boxes.ts'
import type { FontEngine, FontLoader, RunStyle } from '../modules/fonts.ts'
import { habitsOf } from '../workarounds/defaults/dialects.ts'
import { synthesisOf, type TextStyles } from './text-style.ts'

/** Answers what Satori asks of fonts outside paragraphs: the unit `ch`, markers, controls, and text in an inline `<svg>`. */
export class CardFontLoader implements FontLoader {
  /** Whether a font has had a say in the layout. */
  wasUsed = false
  readonly #fonts: FontSet
  readonly #styles: TextStyles
  readonly #zeroWidths = new Map<object, number>()

  constructor(fonts: FontSet, styles: TextStyles) {
    this.#fonts = fonts
    this.#styles = styles
  }

  getChRatio(style: ComputedStyle): number {
    // Satori asks for every element, whether or not a `ch` is used.
    const font = this.#styles.fontOf(style)
    if (!this.#zeroWidths.has(font)) {
      const [zero] = spareLetters('0', font, this.#fonts)
      this.#zeroWidths.set(font, zero?.face ? shapeLetters([zero], 'ltr')[0]!.advance : 0.5)
    }
    return this.#zeroWidths.get(font)!
  }

  getExRatio(style: ComputedStyle): number {
    return metricsOf({ font: this.#styles.fontOf(style) }, this.#fonts).xHeight
  }

  getAverageCharRatio(style: ComputedStyle): number {
    return this.getChRatio(style)
  }

  getEngine(size = 16, _: unknown, style: ComputedStyle, lang?: string): FontEngine {
    this.wasUsed = true
    const [font, habits] = [this.#styles.fontOf(style, lang), habitsOf(style)]
    const metrics = metricsOf({ font }, this.#fonts)
    const { above, below } = contentExtent(metrics, { habits, size }, 1)
    const synthesis = synthesisOf(style, habits)
    const clustersOf = (text: string): PlacedCluster[] =>
      visualOrder(
        shapeLetters(
          this.#fonts.letters(text, font),
          directionOf(text),
          undefined,
          Boolean(font.italic) && synthesis.includes('style'),
        ),
      )
    const advanceOf = ({ advance, text }: PlacedCluster, { fontSize, letterSpacing = 0 }: RunStyle): number =>
      advance * fontSize + (habits.isSpaced(text) ? letterSpacing : 0)
    return {
      ascent: () => above,
      descent: () => below,
      xHeight: () => metrics.xHeight * size,
      measure: (text, run) => clustersOf(text).reduce((sum, cluster) => sum + advanceOf(cluster, run), 0),
      getSVG: (text, run) => {
        const paths = { path: '', boldPath: '' }
        let x = run.left
        for (const cluster of clustersOf(text)) {
          const lacksBold =
            font.weight >= 600 && (cluster.face?.metrics.weight ?? 700) < 600 && synthesis.includes('weight')
          const clusters = [{ ...cluster, rightToLeft: false, x, y: run.top }]
          paths[lacksBold ? 'boldPath' : 'path'] += svgPath(pathOfRun({ clusters, size: run.fontSize }), 'Z')
          x += advanceOf(cluster, run)
        }
        return paths
      },
    }
  }
}
