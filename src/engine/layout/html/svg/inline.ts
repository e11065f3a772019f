import type { Rect } from '../../../../raster/bitmap.ts'
import { boundsUnder, type Matrix, product } from '../../../../raster/matrix.ts'
import { intersection, snapped } from '../../../../raster/rect.ts'
import type { Layer } from '../../../../raster/scene.ts'
import type { ImageContent, Place, StandIns } from './context.ts'
import { layersOfSvg } from './layers.ts'
import { plainSvg } from './plain.ts'
import { numberIn, numbersIn } from './xml.ts'

/** resvg draws each stroke on a canvas of its own. Past these, one canvas for them all is quicker. */
const MOST_STROKES = 12
const MOST_STROKED_WINDOWS = 1.5

const NO_STAND_INS: StandIns = { runs: () => undefined, image: async () => undefined, slot: () => undefined }

const strokesIn = (layers: readonly Layer[]): Rect[] =>
  layers.flatMap((layer) =>
    layer.kind === 'group' ? strokesIn(layer.layers) : layer.kind === 'vector' ? layer.rect : [],
  )

const areaOf = ({ width, height }: Rect): number => width * height

/** A plain inline `<svg>` as shapes of the scene: quicker than its pixels, smaller to keep, and vector in a PDF. */
export function inlineFigures(text: string): Omit<ImageContent, 'pixels'> | undefined {
  const document = plainSvg(text)
  if (!document) return undefined
  const { width: givenWidth, height: givenHeight } = document.root.children[0]!.attributes
  const view = numbersIn(document.viewBox ?? `0 0 ${givenWidth} ${givenHeight}`)
  const [left = 0, top = 0, across = 0, down = 0] = view
  const [width, height] = [numberIn(givenWidth, across), numberIn(givenHeight, down)]
  const scale = Math.min(width / across, height / down)
  if (!givenWidth !== !givenHeight || !(across > 0 && down > 0 && scale > 0)) return undefined
  const centred: Matrix = [
    scale,
    0,
    0,
    scale,
    width / 2 - (left + across / 2) * scale,
    height / 2 - (top + down / 2) * scale,
  ]

  async function figures(rect: Rect, place: Place): Promise<Layer[] | undefined> {
    const whole = snapped(boundsUnder(place.matrix, rect))
    const matrix = product([whole.width / width, 0, 0, whole.height / height, whole.x, whole.y], centred)
    const window = intersection(place.window, whole)
    const layers = await layersOfSvg(document!, NO_STAND_INS, { matrix, window, below: [] })
    const strokes = strokesIn(layers)
    const stroked = strokes.reduce((sum, stroke) => sum + areaOf(stroke), 0)
    return strokes.length <= MOST_STROKES && stroked <= areaOf(window) * MOST_STROKED_WINDOWS
      ? layers
      : undefined
  }
  return { width, height, figures }
}
