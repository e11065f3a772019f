import type { Rect } from '../../../raster/bitmap.ts'
import { contains, overlap } from '../../../raster/rect.ts'
import type { Group, Layer } from '../../../raster/scene.ts'
import { grouped } from './grouping.ts'

interface Backdrop {
  /** The layers that lay under its element. */
  under: Layer[]
  /** The same, to be painted once for all the backdrops that lie on this one. */
  picture: Group
}

const touching = (layers: readonly Layer[], window: Rect): Layer[] =>
  layers.filter(({ rect }) => overlap(rect, window))

/** The sources of one design's `backdrop-filter`s. */
export class Backdrops {
  readonly #earlier: Backdrop[] = []

  /**
   * What lies under a window, of all the layers so far. In a stack of backdrops each starts from the picture under
   * the one before, so that painting it does not need all the others at once.
   */
  sourceOf(behind: readonly Layer[], window: Rect): Layer[] {
    const under = touching(behind, window)
    const outer = this.#earlier.findLast(({ picture }) => contains(picture.rect, window))
    const shared = outer ? touching(outer.under, window) : []
    const isOnOuter = outer && shared.length > 0 && shared.every((layer, at) => layer === under[at])
    const layers = isOnOuter ? [outer.picture, ...under.slice(shared.length)] : under
    const effect = { kind: 'blur', sigma: 0 } as const
    this.#earlier.push({
      under,
      picture: { kind: 'group', rect: window, layers, effect, masks: [], opacity: 1, isBackdrop: true },
    })
    return grouped(layers, { window }, true)
  }
}
