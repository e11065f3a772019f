import type { Rect } from '../../../raster/bitmap.ts'
import type { Tint } from '../../../raster/colour.ts'
import type { Matrix } from '../../../raster/matrix.ts'
import type { Path } from '../../../raster/path.ts'
import { snapped } from '../../../raster/rect.ts'
import type { Habits } from '../habits.ts'
import { emExtent } from '../line-boxes/font-extents.ts'
import type { TextFragment } from '../line-boxes/place.ts'
import type { Piece } from '../paragraph.ts'
import type { Shadow, TextStyle, WritingMode } from '../style.ts'
import { rulesOf } from './decoration.ts'
import { type GlyphRun, wordedAt } from './glyph-run.ts'
import { shapeOf } from './line-patterns.ts'
import { clearOfInk, type Interval } from './skip-ink.ts'

export interface GlyphMark {
  kind: 'glyphs'
  run: GlyphRun
  tint: Tint
  /** The width of the stroke that makes up a bold which the font lacks. */
  bold: number
  /** They choose the grid that its glyphs stand on. */
  habits: Habits
  /** A title's box, which holds all of its ink. */
  box?: Rect
  stroke?: { width: number; tint: Tint; isUnderFill: boolean; join: 'miter' | 'round' }
}

/** One thing to draw. In vertical text, all but what stands upright has a `matrix` that turns it. */
export type Mark = { matrix?: Matrix } & (
  | GlyphMark
  | { kind: 'rule'; path: Path; clips?: Path; tint: Tint }
  | { kind: 'emoji'; rect: Rect; body: string; run: GlyphRun }
)

/** Text of one style: its shadows, from the top one down, lie under its marks, which are in painting order. */
export interface Ink {
  marks: Mark[]
  shadows: Required<Shadow>[]
}

/** Where a paragraph is drawn. */
export interface Origin {
  rect: Rect
  scale: number
  writingMode?: WritingMode
  /** How many of the image's pixels make one of the layout's. */
  density: number
}

/** They only mark where a line may break, so a PDF's text goes without them. */
const UNDRAWN = /^[\u00ad\u200b]$/

/** Takes a vertical paragraph's own coordinates, in which its lines run from the left, to the page's. */
export function turnOf({
  rect: { x, y, width, height },
  writingMode,
}: Pick<Origin, 'rect' | 'writingMode'>): Matrix | undefined {
  if (!writingMode) return undefined
  return writingMode === 'sideways-lr'
    ? [0, -1, 1, 0, Math.round(x), y + height]
    : [0, 1, -1, 0, Math.round(x + width), y]
}

/** Skia's: a 24th of the size up to 9 pixels, and a 32nd from 36 on. */
export function madeUpBold(size: number): number {
  return size * (1 / 24 - Math.min(1, Math.max(0, (size - 9) / 27)) / 96)
}

const lacksBold = ({ font, synthesis }: TextStyle, { type }: Piece): boolean =>
  font.weight >= 600 && type!.face!.metrics.weight < 600 && synthesis.includes('weight')

/** Where a cluster's origin lies on the page, when it stands upright at `along` in a vertical line. */
function uprightPlace(
  { cluster, type }: Piece,
  along: number,
  baseline: number,
  size: number,
  turn: Matrix,
): [number, number] {
  const metrics = type!.face?.metrics
  const middle = baseline - (metrics ? (metrics.ascent - metrics.descent) / 2 : 0.36) * size
  const isSquare = Math.abs(cluster!.advance - 1) < 0.01
  const drop = !metrics
    ? size * 0.86
    : isSquare
      ? emExtent(metrics, size).above
      : Math.round(metrics.ascent * size)
  return [turn[4] - middle - (cluster!.advance * size) / 2, turn[5] + along + drop]
}

function letterMarks(
  fragment: TextFragment,
  scale: number,
  left: number,
  baseline: number,
  matrix?: Matrix,
): Mark[] {
  const {
    item: { style },
    line,
  } = fragment
  const { stroke, habits } = style
  const pen =
    stroke &&
    ({
      ...stroke,
      width: stroke.width * (stroke.isInEms ? scale : 1),
      join: habits.name === 'vercel' ? 'round' : 'miter',
    } as const)
  const marks: Mark[] = []
  let last: (GlyphMark & Mark) | undefined
  let x = left
  for (const [at, piece] of fragment.pieces.entries()) {
    const advance = fragment.advances[at]!
    const size = piece.type!.size * scale
    const isUpright = matrix && piece.type!.isUpright
    const [ownX, y] = isUpright ? uprightPlace(piece, x, baseline, size, matrix) : [x, baseline]
    const own = isUpright ? undefined : matrix
    const cluster = wordedAt(piece, ownX, y, advance / size)
    x += advance
    if (piece.cluster!.emoji) {
      const top = habits.emoji.top === undefined ? y - line.above : y + habits.emoji.top * size
      const rect = { x: ownX + habits.emoji.left * size, y: top, width: size, height: size }
      marks.push({
        kind: 'emoji',
        rect,
        body: piece.cluster!.emoji,
        run: { clusters: [cluster], size },
        matrix: own,
      })
    } else if (piece.type!.face && size > 0 && (cluster.glyphs.length > 0 || !UNDRAWN.test(cluster.text))) {
      const bold = lacksBold(style, piece) ? madeUpBold(size) : 0
      if (last?.run.size !== size || last.bold !== bold || last.matrix !== own) {
        last = {
          kind: 'glyphs',
          run: { clusters: [], size },
          tint: style.fill,
          bold,
          habits,
          stroke: pen,
          matrix: own,
        }
        marks.push(last)
      }
      last.run.clusters.push(cluster)
    }
  }
  return marks
}

/** Joins the lines of plain text into one run, so that the scene gets one layer for them. */
function append(marks: Mark[], mark: Mark): void {
  const last = marks.at(-1)
  const isAlike =
    last?.kind === 'glyphs' &&
    mark.kind === 'glyphs' &&
    last.run.size === mark.run.size &&
    last.bold === mark.bold &&
    last.matrix === mark.matrix
  if (isAlike) for (const cluster of mark.run.clusters) last.run.clusters.push(cluster)
  else marks.push(mark)
}

/** What some fragments of one style draw: underlines and overlines, then the letters, then lines through them. */
export function inkOf(fragments: readonly TextFragment[], origin: Origin): Ink {
  const { style } = fragments[0]!.item
  const { scale, density } = origin
  const isTitle = style.habits.name === 'title'
  const rect = isTitle ? snapped(origin.rect) : origin.rect
  const matrix = turnOf(origin)
  const [x, y] = matrix ? [0, 0] : [rect.x, rect.y]
  // As in a browser, a baseline lies on a whole pixel, and letters may stand anywhere along it.
  const rowOf = (baseline: number): number => Math.round(y + baseline)
  const [under, letters, emoji, over]: [Mark[], Mark[], Mark[], Mark[]] = [[], [], [], []]
  for (const fragment of fragments) {
    const marks = letterMarks(fragment, scale, x + fragment.x, rowOf(fragment.baseline), matrix)
    for (const rule of style.decorations.length > 0 ? rulesOf(fragment, x + fragment.x, scale, rowOf) : []) {
      const runs =
        rule.side && style.skipsInk
          ? marks.flatMap((mark) => (mark.kind === 'glyphs' && mark.matrix === matrix ? mark.run : []))
          : []
      const partsOf = (rows: Interval): Interval[] => clearOfInk(rule.span, runs, rows, rule.thickness)
      const layer = rule.side ? under : over
      layer.push({ kind: 'rule', ...shapeOf(rule, density, partsOf), tint: rule.tint, matrix })
    }
    for (const mark of marks) append(mark.kind === 'emoji' ? emoji : letters, mark)
  }
  const isInBox =
    isTitle &&
    !matrix &&
    fragments.every(({ item, line }) => !item.box.verticalAlign && line.width <= line.room)
  for (const mark of isInBox ? letters : []) if (mark.kind === 'glyphs') mark.box = rect
  const times = style.shadows?.isInEms ? scale : 1
  const shadows = (style.shadows?.list ?? []).map(({ x, y, blur, tint = style.color }) => ({
    x: x * times,
    y: y * times,
    blur: blur * times,
    tint,
  }))
  return {
    marks: [...under, ...letters, ...emoji, ...over],
    shadows: shadows.filter(({ tint }) => tint.opacity > 0),
  }
}
