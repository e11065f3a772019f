// What Satori does for a paragraph of plain text, but not for one with tags in it.
import type { ComputedStyle, LayoutBox } from '../../modules/boxes.ts'
import type { LineHooks } from '../../modules/lines.ts'
import { type BackgroundLayer, fillsItsBox } from '../../workarounds/canvas.ts'
import { hide, withEllipsis } from './ellipsis.ts'
import { paragraphLevels, reorder, segmentsOf } from './reorder.ts'

/** Widths are rounded to 1/64 px. */
const ROUNDING = 0.02

const cutsLongLines = (style: ComputedStyle): boolean =>
  style.textOverflow === 'ellipsis' && style.overflow === 'hidden'

function mostLines({ display, lineClamp, WebkitLineClamp, WebkitBoxOrient }: ComputedStyle): number {
  const clamp = display === '-webkit-box' && WebkitBoxOrient === 'vertical' ? WebkitLineClamp : lineClamp
  return Number.parseInt(String(clamp), 10) || Infinity
}

const isInFlow = ({ style }: LayoutBox): boolean => style.position !== 'absolute' && style.display !== 'none'

/** A flexbox stands on its first item's first line, or else on that item's bottom edge. */
function firstBaseline(box: LayoutBox): number | undefined {
  if (box.measure && !box.style.replaced) return box.measure(box.layout.width, Number.NaN, []).firstBaseline
  const items = box.children.filter(isInFlow)
  const hasItems = box.style.display === 'flex' || box.style.display === 'grid'
  for (const child of hasItems ? items.slice(0, 1) : items) {
    const baseline = firstBaseline(child) ?? (hasItems ? child.layout.height : undefined)
    if (baseline !== undefined) return child.layout.top + baseline
  }
  return undefined
}

/** A gradient runs on from one line to the next. */
const sliceBackground: LineHooks['sliceBackground'] = (style, parts, index) => {
  if (parts.length < 2 || !style.backgroundImage) return
  const widthOf = (some: typeof parts): number => some.reduce((sum, { width }) => sum + width, 0)
  const slice = { size: `${widthOf(parts)}px 100%`, position: `${-widthOf(parts.slice(0, index))}px 0px` }
  style.backgroundImage = (style.backgroundImage as BackgroundLayer[]).map((layer) =>
    fillsItsBox(layer) ? { ...layer, ...slice } : layer,
  )
}

export const LINE_HOOKS: LineHooks = {
  sliceBackground,
  levelsOf: paragraphLevels,
  firstBaseline,
  needsFinishing: (style) =>
    cutsLongLines(style) && style.whiteSpace === 'normal' && mostLines(style) === Infinity,
  finish(paragraph, lines) {
    const { style } = paragraph
    const dropped = lines.splice(mostLines(style))
    hide(dropped.flatMap(segmentsOf))
    for (const line of lines) {
      const isCut = cutsLongLines(style) && line.width - line.trailing > line.available + ROUNDING
      if (isCut || (dropped.length > 0 && line === lines.at(-1))) withEllipsis(paragraph, line)
    }
    if (lines.some((line) => segmentsOf(line).some(({ level }) => level)))
      reorder(lines, style.direction === 'rtl' ? 1 : 0)
    return dropped[0]?.top
  },
}
