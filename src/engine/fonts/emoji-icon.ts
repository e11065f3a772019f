import { parseSvg } from '../../pictures/svg/parse.ts'
import { Boxes, isDrawn, matrixOf } from '../../pictures/svg/shapes.ts'
import { boundsUnder, IDENTITY, type Matrix, product } from '../../raster/matrix.ts'
import { grown, overlap } from '../../raster/rect.ts'
import { allIn, type Element, isElement, markupOf } from '../../svg/element.ts'
import { transformOf } from '../../svg/geometry.ts'
import { readTransform } from '../../svg/transform.ts'
import { ROOT_FONT_SIZE } from '../../svg/units.ts'

/** What an icon, an alias or a whole set may say of the canvas, in Iconify's JSON. */
export interface Canvas {
  left?: number
  top?: number
  width?: number
  height?: number
  hFlip?: boolean
  vFlip?: boolean
  /** In quarter turns. */
  rotate?: number
}

/** The canvas that text draws an emoji on. */
const SQUARE = { x: 0, y: 0, width: 36, height: 36 }
/** Iconify's own. */
const DEFAULT_SIDE = 16
const MEASURES = { fontSize: ROOT_FONT_SIZE, viewport: SQUARE, page: SQUARE }
/** With room for a stroke or a blur that reaches the canvas from outside. */
const NEAR = grown(SQUARE, 2)
const HAS_LAYERS = /\b(?:opacity|clip-path|mask|filter|mix-blend-mode)[=:]/

/** From an icon's canvas to ours. Each of `canvases` builds on those before it. */
function placing(canvases: readonly Canvas[]): string {
  const last = (side: 'left' | 'top' | 'width' | 'height'): number | undefined =>
    canvases.findLast((canvas) => canvas[side] !== undefined)?.[side]
  const [width, height] = [last('width') ?? DEFAULT_SIDE, last('height') ?? DEFAULT_SIDE]
  const scale = (flip: 'hFlip' | 'vFlip'): number =>
    canvases.reduce((by, canvas) => (canvas[flip] ? -by : by), SQUARE.width / Math.max(width, height))
  const turn = canvases.reduce((sum, { rotate = 0 }) => sum + rotate * 90, 0)
  const centre = [-(last('left') ?? 0) - width / 2, -(last('top') ?? 0) - height / 2]
  return `translate(18 18) rotate(${turn}) scale(${scale('hFlip')} ${scale('vFlip')}) translate(${centre})`
}

function dropFarParts(group: Element, outer: Matrix, boxes: Boxes): void {
  const matrix = product(outer, matrixOf(group))
  for (const child of group.children) {
    if (!isElement(child) || !isDrawn(child)) continue
    const box = boxes.of(child)
    // A level line has a box with no area.
    if (box && !overlap(grown(boundsUnder(product(matrix, matrixOf(child)), box), 1), NEAR))
      child.attributes.set('display', 'none')
    else if (child.name === 'g') dropFarParts(child, matrix, boxes)
  }
}

/**
 * An icon as the body of an emoji's SVG. Some, such as Noto's parcel, keep their artist's drafts beside the canvas, and
 * resvg traps on a layer that is far off it.
 */
export function emojiBody(body: string, canvases: readonly Canvas[]): string {
  const placed = `<g transform="${placing(canvases)}">${body}</g>`
  if (!HAS_LAYERS.test(body) || body.includes('<style')) return placed
  const root = parseSvg(`<svg>${placed}</svg>`).children[0] as Element
  for (const { attributes } of allIn(root)) {
    const list = attributes.get('transform')
    if (list) attributes.set('transform', transformOf(readTransform(list, MEASURES, SQUARE)))
  }
  dropFarParts(root, IDENTITY, new Boxes())
  return markupOf(root)
}
