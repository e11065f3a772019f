// Where underlines, overlines and lines through the text stand: https://drafts.csswg.org/css-text-decor-4/
import type { Tint } from '../../../raster/colour.ts'
import { contentExtent, emExtent, metricsOf } from '../line-boxes/font-extents.ts'
import type { TextFragment } from '../line-boxes/place.ts'
import { type Decoration, type InlineBox, pixelsOf, type TextStyle } from '../style.ts'
import type { Rule } from './line-patterns.ts'

export interface TintedRule extends Rule {
  tint: Tint
}

const SIDES: Record<string, number> = { underline: 1, overline: -1, 'line-through': 0 }

/** The inline box that asked for a decoration, or the root box if a block did. Its font places the line. */
function decoratingBox(innermost: InlineBox, decoration: Decoration): InlineBox {
  let box = innermost
  while (box.parent?.style.decorations.includes(decoration)) box = box.parent
  return box
}

function thicknessOf({ thickness }: Decoration, style: TextStyle, fromFont: number, scale: number): number {
  const size = style.size * scale
  if (thickness === 'auto' || thickness === 'from-font')
    return Math.max(1, size * (thickness === 'auto' ? 0.1 : fromFont))
  const given = pixelsOf(thickness, style.size) * scale
  return style.habits.name === 'vercel' ? given : Math.max(1, Math.round(given))
}

/** @vercel/og measures all three lines from the top of the text's line box. */
function topAsVercel(
  line: string,
  { offset }: Decoration,
  thickness: number,
  { line: box, item }: TextFragment,
): number {
  if (line === 'underline')
    return offset === 'auto' ? box.above * 0.1 - thickness / 2 : pixelsOf(offset, item.style.size)
  return line === 'overline' ? -box.above - thickness : -box.above * 0.3 - thickness / 2
}

/** A fragment's decorations, outermost first. `rowOf` takes a baseline in its paragraph to the row that it is drawn on. */
export function rulesOf(
  fragment: TextFragment,
  left: number,
  scale: number,
  rowOf: (baseline: number) => number,
): TintedRule[] {
  const {
    item,
    line: { paragraph },
    baselineOf,
  } = fragment
  const { style } = item
  const isVercel = style.habits.name === 'vercel'
  const ownMetrics = metricsOf(style, paragraph.fonts)
  return style.decorations.flatMap((decoration) => {
    const box = isVercel ? { ...item.box, style } : decoratingBox(item.box, decoration)
    const metrics = metricsOf(box.style, paragraph.fonts)
    const thickness = thicknessOf(decoration, box.style, metrics.underlineThickness, scale)
    const baseline = rowOf(fragment.baseline)
    const textTop = baseline - contentExtent(ownMetrics, style, scale).above
    const given =
      decoration.offset === 'auto'
        ? undefined
        : Math.round(pixelsOf(decoration.offset, box.style.size) * scale)

    function topOf(line: string): number {
      if (isVercel) return baseline + topAsVercel(line, decoration, thickness, fragment)
      if (line === 'overline') return textTop - Math.floor(thickness)
      if (line === 'line-through') return textTop + (2 * (baseline - textTop)) / 3 - thickness / 2
      if (decoration.position.includes('under'))
        return baseline + Math.floor(emExtent(ownMetrics, style.size * scale).below) + 1 + (given ?? 0)
      const from = rowOf(baselineOf(box))
      if (decoration.position.includes('from-font'))
        return from + Math.round(metrics.underlineOffset * box.style.size * scale) + (given ?? 0)
      return from + (given ?? Math.max(1, Math.ceil(thickness / 2)))
    }
    const { pattern, tint } = decoration
    return thickness > 0
      ? decoration.lines.map((line) => ({
          pattern,
          tint,
          thickness,
          span: [left, left + fragment.width],
          top: topOf(line),
          side: SIDES[line]!,
        }))
      : []
  })
}
