import type { Rect, Size } from '../../../raster/bitmap.ts'
import { boundsUnder, isUpright, onto, product, scalesOf } from '../../../raster/matrix.ts'
import { rectPath } from '../../../raster/path.ts'
import { rasterise } from '../../../raster/rasterise.ts'
import { between, intersection, isEmpty, snapped, touched } from '../../../raster/rect.ts'
import type { Layer } from '../../../raster/scene.ts'
import type { Element } from '../../../svg/element.ts'
import { fitting } from '../../../svg/geometry.ts'
import { shapeLayers } from '../../shape-layers.ts'
import { emojiSvg } from '../../text/emoji.ts'
import type { Conversion, ImageContent, Place } from './context.ts'
import { rectIn } from './geometry.ts'
import { slotLayers } from './slots.ts'

/** A picture that mostly lies outside the card is drawn smaller and enlarged, to keep within memory. */
const MOST_PIXELS_A_SHOWN_ONE = 2
/** The encoders accept no longer side than this. */
const LONGEST_SIDE = 2 ** 15
const ALWAYS_AFFORDABLE_PIXELS = 2 ** 20

/** The rectangle without what overflows the window on both sides of one axis, as it does with `object-fit: cover`. */
function trimmed(rect: Rect, window: Rect): Rect {
  const { x, y, width, height } = rect
  const across = Math.min(window.x - x, x + width - window.x - window.width)
  const down = Math.min(window.y - y, y + height - window.y - window.height)
  if (across <= 0 && down <= 0) return rect
  return across * height > down * width
    ? between(x + across, y, x + width - across, y + height)
    : between(x, y + down, x + width, y + height - down)
}

async function uprightLayers(picture: ImageContent, rect: Rect, cropped: boolean): Promise<Layer[]> {
  if (picture.svg && !cropped) return [{ kind: 'vector', rect, svg: picture.svg(rect), opacity: 1 }]
  const bitmap = await picture.pixels(rect, cropped)
  return bitmap ? [{ kind: 'pixels', rect, bitmap, opacity: 1 }] : []
}

export async function imageLayers(element: Element, place: Place, conversion: Conversion): Promise<Layer[]> {
  const href = element.attributes.get('href') ?? ''
  const box = rectIn(element)
  const slot = conversion.slot(href)
  if (slot) return slotLayers(slot, box, place, conversion)
  const window = intersection(place.window, touched(boundsUnder(place.matrix, box)))
  const content = isEmpty(window) ? undefined : await conversion.image(href)
  if (!content) return []
  const isPixelated = /pixelated|crisp|speed|contrast/.test(element.attributes.get('image-rendering') ?? '')
  const picture = content.inBox?.(box, isPixelated) ?? content

  const whole = { x: 0, y: 0, width: picture.width, height: picture.height }
  const aspect = element.attributes.get('preserveAspectRatio')
  const rect = aspect === 'none' ? box : boundsUnder(fitting(whole, box, aspect), whole)
  return placedLayers(picture, rect, box, { ...place, window })
}

/** An emoji, from the body of its SVG, over `rect`. */
export async function emojiLayers(body: string, rect: Rect, place: Place): Promise<Layer[]> {
  const window = intersection(place.window, touched(boundsUnder(place.matrix, rect)))
  const svg = ({ width, height }: Size, fit = 'none'): string =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 36 36" preserveAspectRatio="${fit}">${emojiSvg(body, 36)}</svg>`
  const picture = {
    width: 1,
    height: 1,
    svg,
    pixels: async (size: Size) => rasterise(svg(size, 'xMidYMid slice')),
  }
  return isEmpty(window) ? [] : placedLayers(picture, rect, rect, { ...place, window })
}

/** The picture drawn over `rect`, and cut to `box`. */
async function placedLayers(picture: ImageContent, rect: Rect, box: Rect, place: Place): Promise<Layer[]> {
  const { matrix, window } = place
  const affordable = Math.max(
    ALWAYS_AFFORDABLE_PIXELS,
    window.width * window.height * MOST_PIXELS_A_SHOWN_ONE,
  )
  if (isUpright(matrix)) {
    if (picture.figures) return picture.figures(rect, place)
    const exact = boundsUnder(matrix, rect)
    const whole = snapped(exact)
    const keepsShape = Math.abs((exact.width * picture.height) / picture.width - exact.height) < 1
    const part = keepsShape ? trimmed(whole, window) : whole
    if (isEmpty(part)) return []
    if (part.width * part.height <= affordable && Math.max(part.width, part.height) <= LONGEST_SIDE)
      return uprightLayers(picture, part, part !== whole)
  }
  const [across, down] = scalesOf(matrix)
  const shrink = Math.min(
    1,
    LONGEST_SIDE / Math.max(rect.width * across, rect.height * down),
    Math.sqrt(affordable / (rect.width * across * rect.height * down)),
  )
  const [width, height] = [Math.ceil(rect.width * across * shrink), Math.ceil(rect.height * down * shrink)]
  const layers = await uprightLayers(picture, { x: 0, y: 0, width, height }, false)
  const toScene = product(matrix, onto(rect), [1 / width, 0, 0, 1 / height, 0, 0])
  return shapeLayers(
    rectPath(intersection(rect, box)),
    { kind: 'tile', width, height, layers, matrix: toScene, repeats: false },
    1,
    place,
  )
}
