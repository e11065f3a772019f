import type { Rect } from '../../../raster/bitmap.ts'
import { areaOf, between, isEmpty, overlap } from '../../../raster/rect.ts'
import type { Group, Layer } from '../../../raster/scene.ts'
import { grouped, paintedOnce } from './grouping.ts'

interface Backdrop {
  /** The layers that lay under its element. */
  under: Layer[]
  /** The same, to be painted once for all the backdrops that lie on this one. */
  picture: Group
}

const touching = (layers: readonly Layer[], window: Rect): Layer[] =>
  layers.filter(({ rect }) => overlap(rect, window))

/** The parts of a rectangle above, below and beside one that lies in it. */
function around(inner: Rect, outer: Rect): Rect[] {
  const [right, bottom] = [outer.x + outer.width, outer.y + outer.height]
  const innerBottom = inner.y + inner.height
  return [
    between(outer.x, outer.y, right, inner.y),
    between(outer.x, innerBottom, right, bottom),
    between(outer.x, inner.y, inner.x, innerBottom),
    between(inner.x + inner.width, inner.y, right, innerBottom),
  ].filter((part) => !isEmpty(part))
}

/** The same pixels as `under`, with an earlier backdrop's picture in place of the layers that it shows. */
function startingFrom({ under: shown, picture }: Backdrop, under: Layer[], window: Rect): Layer[] {
  const common = overlap(picture.rect, window)!
  const [theirs, ours] = [touching(shown, common), touching(under, common)]
  if (theirs.length === 0 || theirs.some((layer, at) => layer !== ours[at])) return under
  const end = under.lastIndexOf(theirs.at(-1)!) + 1
  const rest = around(common, window).flatMap((part) =>
    grouped(touching(under.slice(0, end), part), { window: part }, true),
  )
  return [picture, ...rest, ...under.slice(end)]
}

/** The sources of one design's `backdrop-filter`s. */
export class Backdrops {
  readonly #earlier: Backdrop[] = []

  /**
   * What lies under a window, of all the layers so far. In a stack of backdrops each starts from the picture under
   * the one before, so that painting it does not need all the others at once.
   */
  sourceOf(behind: readonly Layer[], window: Rect): Layer[] {
    const under = touching(behind, window)
    const lower = this.#earlier.findLast(
      ({ picture }) => areaOf(overlap(picture.rect, window)) * 2 > areaOf(window),
    )
    const layers = lower ? startingFrom(lower, under, window) : under
    this.#earlier.push({ under, picture: paintedOnce(layers, window) })
    return grouped(layers, { window }, true)
  }
}
