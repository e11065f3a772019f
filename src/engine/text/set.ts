import type { Rect } from '../../raster/bitmap.ts'
import type { Colour } from '../../raster/colour.ts'
import { IDENTITY } from '../../raster/matrix.ts'
import { type Layer, type PlacedGlyph, strengthAt, type WordedCluster } from '../../raster/scene.ts'
import { visualOrder } from './direction.ts'
import type { Fitted } from './fit.ts'
import { type Cluster, EMOJI, type Paragraph } from './paragraph.ts'

export interface Setting {
  colour: Colour
  /** 0 puts each line at the left, 1 at the right. */
  alignment: number
  /** Whether cut text fades out over its last lines. */
  fades: boolean
}

const FADING_LINES = 2.2

export function emojiSvg(body: string, size: number): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}" viewBox="0 0 36 36">${body}</svg>`
}

export function wordedAt({ text, level, glyphs, advance }: Cluster, x: number, y: number): WordedCluster {
  return { text, rightToLeft: level % 2 === 1, glyphs, advance, x, y }
}

/** How far ink reaches past one end of a line, given its clusters from that end inward. */
function overhang(clusters: readonly Cluster[], side: 'left' | 'right'): number {
  let [most, inset] = [0, 0]
  for (const { glyphs, advance } of clusters) {
    for (const { outline, x } of glyphs) {
      most = Math.max(most, (side === 'left' ? -x - outline.left : x + outline.right - advance) - inset)
    }
    inset += advance
  }
  return most
}

/** Puts fitted lines in their rectangle. */
export function setText(
  paragraph: Paragraph,
  fitted: Fitted,
  rect: Rect,
  { colour, alignment, fades }: Setting,
): Layer[] {
  const { size, lines, firstBaseline, linePitch, height } = fitted

  const fadeHeight = Math.min(height * 0.7, linePitch * FADING_LINES)
  const fade = fades && fitted.cut ? { from: rect.y + height - fadeHeight, to: rect.y + height } : undefined
  const byColour = new Map<Colour, { glyphs: PlacedGlyph[]; clusters: WordedCluster[] }>()
  const pictures: Layer[] = []

  lines.forEach((line, row) => {
    const clusters = paragraph.clusters.slice(line.from, line.to)
    if (line.hyphen) clusters.push(clusters.at(-1)!.hyphen!)
    if (line.ellipsis) clusters.push(paragraph.ellipsis)
    const baseline = rect.y + firstBaseline + row * linePitch
    const ordered = visualOrder(clusters)
    const leftmost = rect.x + 0.5 + overhang(ordered, 'left') * size
    const rightmost =
      rect.x + rect.width - 0.5 - (overhang(ordered.toReversed(), 'right') + line.width) * size
    let pen = leftmost + (rightmost - leftmost) * alignment
    for (const cluster of ordered) {
      const ink = cluster.colour ?? colour
      if (!byColour.has(ink)) byColour.set(ink, { glyphs: [], clusters: [] })
      const { glyphs, clusters: worded } = byColour.get(ink)!
      worded.push(wordedAt(cluster, pen, baseline))
      for (const { outline, x, y } of cluster.glyphs) {
        glyphs.push({
          outline,
          x: Math.round(pen + x * size),
          y: Math.round(baseline + y * size),
        })
      }
      if (cluster.emoji) {
        const side = Math.floor(EMOJI.size * size)
        const [x, y] = [Math.round(pen + EMOJI.left * size), Math.round(baseline + EMOJI.top * size)]
        const opacity = strengthAt(y + side / 2, fade)
        pictures.push({
          kind: 'vector',
          rect: { x, y, width: side, height: side },
          svg: emojiSvg(cluster.emoji, side),
          opacity,
        })
      }
      pen += cluster.advance * size
    }
  })
  const inks = Array.from(
    byColour,
    ([colour, { glyphs, clusters }]): Layer => ({
      kind: 'glyphs',
      rect,
      glyphs,
      size,
      colour,
      fade,
      wordings: [{ clusters, size, slant: 0, matrix: IDENTITY }],
    }),
  )
  return [...inks, ...pictures]
}
