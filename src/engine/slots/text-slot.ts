import type { Rect, Size } from '../../raster/bitmap.ts'
import { scaledRect } from '../../raster/rect.ts'
import type { Layer } from '../../raster/scene.ts'
import type { FontSet } from '../fonts/font-set.ts'
import type { StyledLetter } from '../text/clusters.ts'
import type { Direction } from '../text/direction.ts'
import { type FitRules, type Fitted, fit, metricsAt } from '../text/fit.ts'
import type { Paragraph } from '../text/paragraph.ts'
import { setText } from '../text/set.ts'
import { shapeParagraph } from '../text/shape-paragraph.ts'
import { spareLetter, styledLetters } from '../text/spans.ts'
import { type Word, wordsOf, wrap } from '../text/wrap.ts'
import { styleOf, type TextNode } from '../tree/text-node.ts'

/** Square characters fill their line, and need more space between lines than Latin does. */
const DENSE_SCRIPT = /[\u3040-\u9fff\uac00-\ud7a3]/
const DENSE_LINE_HEIGHT = 1.28

/** A node's letters, and the ellipsis that it may need. Asking tells `fonts` what to load. */
export function lettersOf(node: TextNode, fonts: FontSet): [StyledLetter[], StyledLetter] {
  const { text, spans } = node
  const style = styleOf(node)
  const letters = spans
    ? spans.flatMap((span, index) =>
        styledLetters(text.slice(spans[index - 1]?.end ?? 0, span.end), span, fonts),
      )
    : styledLetters(text, style, fonts)
  return [letters, spareLetter('…', style, fonts)]
}

/** One `<Text>`, shaped and ready to be fitted to any box. */
export class TextSlot {
  readonly #node: TextNode
  readonly #paragraph: Paragraph
  readonly #words: Word[]
  readonly #rules: FitRules
  readonly #fits = new Map<string, Fitted>()

  readonly #scale: number

  constructor(node: TextNode, fonts: FontSet, scale = 1) {
    this.#scale = scale
    const [letters, ellipsis] = lettersOf(node, fonts)
    this.#node = node
    this.#paragraph = shapeParagraph(letters, ellipsis, node.tracking ?? 0)
    this.#words = wordsOf(this.#paragraph)
    this.#rules = {
      size: Math.round(node.size),
      minSize: Math.round(node.minSize ?? node.size),
      lineHeight: Math.max(node.lineHeight ?? 1.3, DENSE_SCRIPT.test(node.text) ? DENSE_LINE_HEIGHT : 0),
      maxLines: node.maxLines ?? Infinity,
      balance: node.balance ?? false,
      ellipsis: node.overflow !== 'fade',
    }
  }

  /** Its size at its largest, with lines of up to `width`. No word is broken, so it may be wider. */
  wrapped(width: number): Size & { firstBaseline: number } {
    const { size, lineHeight, maxLines } = this.#rules
    const { firstBaseline, linePitch, lineBox, overhang } = metricsAt(this.#paragraph, size, lineHeight)
    const lines = wrap(this.#words, (width - overhang) / size)
    const widest = Math.ceil(Math.max(0, ...lines.map((line) => line.width)) * size + overhang + 0.01)
    return {
      width: lines.length > 1 ? Math.max(width, widest) : widest,
      height: Math.max(lineBox, linePitch) + (Math.min(lines.length, maxLines) - 1) * linePitch,
      firstBaseline,
    }
  }

  fit(box: Size): Fitted {
    const key = `${box.width} ${box.height}`
    if (!this.#fits.has(key)) this.#fits.set(key, fit(this.#paragraph, this.#words, this.#rules, box))
    return this.#fits.get(key)!
  }

  /** The height of one line at the smallest size. */
  smallestLine(): number {
    return metricsAt(this.#paragraph, this.#rules.minSize, this.#rules.lineHeight).lineBox
  }

  layers(rect: Rect, card: Direction): Layer[] {
    const { color, align = 'start', overflow, opacity } = this.#node
    const start = card === 'rtl' || this.#paragraph.direction === 'rtl' ? 1 : 0
    const alignment = { start, center: 0.5, end: 1 - start }[align]
    const fitted = { ...this.fit(rect) }
    for (const length of ['size', 'height', 'firstBaseline', 'linePitch'] as const)
      fitted[length] *= this.#scale
    const layers = setText(this.#paragraph, fitted, scaledRect(rect, this.#scale), {
      colour: color,
      alignment,
      fades: overflow === 'fade',
    })
    return opacity === undefined ? layers : layers.map((layer) => ({ ...layer, opacity }))
  }
}
