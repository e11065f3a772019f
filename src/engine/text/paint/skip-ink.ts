import { forEachLine, type Outline } from '../../../raster/outline.ts'
import type { GlyphRun } from './glyph-run.ts'

export type Interval = [from: number, to: number]

/** Ideographs, kana and Hangul would leave almost no line, so it runs through them. So it does through `/` and `_`. */
const NOT_SKIPPED = /^[/\\_\u1100-\u11ff\u2e80-\ua4cf\uac00-\ud7ff\uf900-\ufaff\uff00-\uffef]/
/** Chromium clears as much on either side as the line is thick, up to this many pixels. */
const MOST_CLEARANCE = 13

/** From where to where a glyph has ink between two rows, all relative to its origin. */
function inkBetween(outline: Outline, size: number, top: number, bottom: number): Interval | undefined {
  if (outline.bottom * size < top || outline.top * size > bottom) return undefined
  let [left, right] = [Infinity, -Infinity]
  forEachLine(outline, size, (x0, y0, x1, y1) => {
    if (Math.max(y0, y1) < top || Math.min(y0, y1) > bottom || y0 === y1) return
    for (const y of [y0, y1]) {
      const x = x0 + ((x1 - x0) * (Math.max(top, Math.min(bottom, y)) - y0)) / (y1 - y0)
      left = Math.min(left, x)
      right = Math.max(right, x)
    }
  })
  return left <= right ? [left, right] : undefined
}

/** The parts of `span` that are clear of the letters which cross a line between the rows `top` and `bottom`. */
export function clearOfInk(
  span: Interval,
  runs: readonly GlyphRun[],
  [top, bottom]: Interval,
  thickness: number,
): Interval[] {
  const clearance = Math.min(thickness, MOST_CLEARANCE)
  const gaps: Interval[] = []
  for (const { clusters, size } of runs)
    for (const cluster of clusters)
      for (const { outline, x, y } of NOT_SKIPPED.test(cluster.text) ? [] : cluster.glyphs) {
        const [left, baseline] = [cluster.x + x * size, cluster.y + y * size]
        // Ink that reaches less than half a pixel into the line does not count.
        const ink = inkBetween(outline, size, top + 0.5 - baseline, bottom - 0.5 - baseline)
        if (ink) gaps.push([Math.round(left + ink[0] - clearance), Math.round(left + ink[1] + clearance)])
      }
  const parts: Interval[] = []
  let from = span[0]
  for (const [start, end] of gaps.sort((a, b) => a[0] - b[0])) {
    if (start > from) parts.push([from, Math.min(start, span[1])])
    from = Math.max(from, end)
  }
  return [...parts, [from, span[1]] as Interval].filter(([start, end]) => end > start)
}
