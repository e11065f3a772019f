import type { Rect, Size } from '../../raster/bitmap.ts'
import type { Colour } from '../../raster/colour.ts'
import { IDENTITY } from '../../raster/matrix.ts'
import { scaledRect } from '../../raster/rect.ts'
import { type Layer, strengthAt, type WordedCluster } from '../../raster/scene.ts'
import type { FontSet } from '../fonts/font-set.ts'
import type { Direction } from '../text/direction.ts'
import { emojiSvg } from '../text/emoji.ts'
import { fit, type SizeRange, titleStep } from '../text/fit.ts'
import { TITLE } from '../text/habits.ts'
import type { TextItem } from '../text/items/item.ts'
import { placeLines } from '../text/line-boxes/place.ts'
import { fadeOf } from '../text/paint/fade.ts'
import { glyphsOf, wordedAt } from '../text/paint/glyph-run.ts'
import type { Lines, Paragraph } from '../text/paragraph.ts'
import { plainStyle } from '../text/plain-style.ts'
import { shapeParagraph } from '../text/shape-paragraph.ts'
import { spareLetters } from '../text/shaping/lone-text.ts'
import type { BlockStyle, InlineBox, TextStyle } from '../text/style.ts'
import { type SpanStyle, spanStyleOf, type TextNode } from '../tree/text-node.ts'

/** A `Text` as the paragraph engine takes it. */
function contentOf(node: TextNode, direction: Direction): { root: InlineBox; items: TextItem[] } {
  const size = Math.round(node.size)
  const styleOf = ({ colour = node.color, ...font }: SpanStyle): TextStyle => ({
    ...plainStyle(TITLE, node.hasTypefaces ? { ...font, browser: true, size } : font, size),
    lineHeight: node.lineHeight,
    letterSpacing: (node.tracking ?? 0) * size,
    direction,
    fill: { colour, opacity: 1 },
  })
  const root = { depth: 0, style: styleOf(spanStyleOf(node)) }
  const items = node.spans?.map(({ end, ...style }, at): TextItem => {
    const text = node.text.slice(node.spans![at - 1]?.end ?? 0, end)
    return { kind: 'text', box: root, style: styleOf(style), text }
  })
  return { root, items: items ?? [{ kind: 'text', box: root, style: root.style, text: node.text }] }
}

/** Tells `fonts` which files a `Text` needs, with its ellipsis and its hyphens. */
export function requestFonts(node: TextNode, fonts: FontSet): void {
  const { root, items } = contentOf(node, 'ltr')
  for (const { text, style } of items) {
    fonts.letters(text, style.font)
    if (text.includes('\u00ad')) spareLetters('-', style.font, fonts)
  }
  spareLetters('…', root.style.font, fonts)
}

/** One `Text` of a frame, shaped and ready to be fitted to any box. */
export class TextSlot {
  readonly #node: TextNode
  readonly #paragraph: Paragraph
  readonly #range: SizeRange
  readonly #fits = new Map<string, Lines>()
  readonly #density: number

  /** `direction` is the card's. `density` is how many of the scene's pixels make one of the layout's. */
  constructor(node: TextNode, fonts: FontSet, direction: Direction = 'ltr', density = 1) {
    const { root, items } = contentOf(node, direction)
    const block: BlockStyle = {
      align: node.align ?? 'start',
      indent: 0,
      wrapStyle: node.balance ? 'balance' : undefined,
      ellipsis: node.overflow === 'fade' ? '' : '…',
    }
    this.#node = node
    this.#paragraph = shapeParagraph(root, block, items, fonts)
    this.#range = { most: root.style.size, least: Math.round(node.minSize ?? node.size), step: titleStep }
    this.#density = density
  }

  fit({ width, height }: Size): Lines {
    const key = `${width} ${height}`
    if (!this.#fits.has(key))
      this.#fits.set(
        key,
        fit(this.#paragraph, this.#range, { width, maxHeight: height, maxLines: this.#node.maxLines }),
      )
    return this.#fits.get(key)!
  }

  /** Every glyph lies on a whole pixel, and every layer has the slot's rectangle, so a card's bands are met again. */
  layers(box: Rect): Layer[] {
    const lines = this.fit(box)
    const density = this.#density
    const rect = scaledRect(box, density)
    const size = Math.round(this.#range.most * lines.scale) * density
    const rows = this.#node.overflow === 'fade' ? fadeOf(lines, 0) : undefined
    const fade = rows && { from: rect.y + rows.from * density, to: rect.y + rows.to * density }
    const byColour = new Map<Colour, WordedCluster[]>()
    const pictures: Layer[] = []
    for (const { item, pieces, advances, x: left, baseline } of placeLines(lines).texts) {
      const { colour } = item.style.fill
      if (!byColour.has(colour)) byColour.set(colour, [])
      let x = rect.x + left * density
      const y = rect.y + baseline * density
      for (const [at, piece] of pieces.entries()) {
        const advance = advances[at]! * density
        byColour.get(colour)!.push(wordedAt(piece, x, y, advance / size))
        if (piece.cluster!.emoji) {
          const side = Math.floor(size)
          const corner = {
            x: Math.round(x + TITLE.emoji.left * size),
            y: Math.round(y + TITLE.emoji.top * size),
          }
          const [svg, opacity] = [emojiSvg(piece.cluster!.emoji, side), strengthAt(corner.y + side / 2, fade)]
          pictures.push({ kind: 'vector', rect: { ...corner, width: side, height: side }, svg, opacity })
        }
        x += advance
      }
    }
    const inks = Array.from(byColour, ([colour, clusters]): Layer => {
      const run = { clusters, size }
      const glyphs = glyphsOf(run).map(({ outline, x, y }) => ({
        outline,
        x: Math.round(x),
        y: Math.round(y),
      }))
      return { kind: 'glyphs', rect, glyphs, size, colour, fade, wordings: [{ ...run, matrix: IDENTITY }] }
    })
    const { opacity } = this.#node
    return [...inks, ...pictures].map((layer) => (opacity === undefined ? layer : { ...layer, opacity }))
  }
}
