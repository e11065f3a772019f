// Sizes, places and repeats one layer of a background or a mask: https://drafts.csswg.org/css-backgrounds/#backgrounds

import { partsOf } from '../../../../css/value-parts.ts'
import type { Area, ComputedStyle } from '../boxes.ts'
import type { NaturalSize } from '../picture-tokens.ts'
import { filled, isEmpty, type PaintedBox, urlOf } from './box-shapes.ts'
import { imageSvg, naturalSizeOfImage, orSkipped, patternSvg } from './css-image.ts'
import { offsetOf, pixelsOf, positionIn, type Size } from './lengths.ts'

/** A part that no declaration has set is empty. */
export interface ImageLayer
  extends Record<'image' | 'position' | 'size' | 'repeat' | 'origin' | 'clip', string> {
  /** These beat their half of `position`. */
  positionX?: string
  positionY?: string
}

/** https://drafts.csswg.org/css-images/#default-sizing */
function tileSize(
  [across = 'auto', down = 'auto']: string[],
  natural: NaturalSize,
  area: Size,
  style: ComputedStyle,
): Size {
  const { ratio } = natural
  const fitted = (pick: typeof Math.min): Size => {
    const width = ratio ? pick(area.width, area.height * ratio) : area.width
    return { width, height: ratio ? width / ratio : area.height }
  }
  if (across === 'cover' || across === 'contain') return fitted(across === 'cover' ? Math.max : Math.min)
  const width = across === 'auto' ? undefined : pixelsOf(across, area.width, style)
  const height = down === 'auto' ? undefined : pixelsOf(down, area.height, style)
  if (ratio && (width ?? height) !== undefined)
    return { width: width ?? height! * ratio, height: height ?? width! / ratio }
  if (ratio && !natural.width) return fitted(Math.min)
  return { width: width ?? natural.width ?? area.width, height: height ?? natural.height ?? area.height }
}

function repeatsOf(repeat: string): string[] {
  if (repeat === 'repeat-x') return ['repeat', 'no-repeat']
  if (repeat === 'repeat-y') return ['no-repeat', 'repeat']
  const [across, down = across] = partsOf(repeat, ' ')
  return [across!, down!]
}

/** `round` fits a whole number of tiles, and an `auto` side follows the other. */
function roundedSize(size: Size, area: Size, [across, down]: string[], written: string[]): Size {
  const scale = (side: keyof Size): number =>
    area[side] / Math.max(1, Math.round(area[side] / size[side])) / size[side]
  const follows = (axis: number, other: string | undefined): boolean =>
    other === 'round' && (written[axis] ?? 'auto') === 'auto'
  return {
    width: size.width * (across === 'round' ? scale('width') : follows(0, down) ? scale('height') : 1),
    height: size.height * (down === 'round' ? scale('height') : follows(1, across) ? scale('width') : 1),
  }
}

/** Along one axis, where the first tile starts in the area, and how far apart the tiles are. Infinity means one tile. */
function spacing(repeat: string, offset: number, tile: number, room: number): [start: number, step: number] {
  const count = Math.floor(room / tile)
  if (repeat === 'space' && count > 1) return [0, (room - tile) / (count - 1)]
  return repeat === 'repeat' || repeat === 'round' ? [offset, tile] : [Math.round(offset), Infinity]
}

export interface LayerSetting {
  id: string
  /** What the image is sized by and placed in. */
  area: Area
  use?: 'mask'
  /** Of the shape that the layer fills. */
  attributes?: Record<string, unknown>
}

function tiledSvg(layer: ImageLayer, box: PaintedBox, { id, area, use, attributes }: LayerSetting): string {
  const { style } = box
  const [written, repeats] = [partsOf(layer.size, ' '), repeatsOf(layer.repeat || 'repeat')]
  const size = roundedSize(
    tileSize(written, naturalSizeOfImage(layer.image), area, style),
    area,
    repeats,
    written,
  )
  if (isEmpty({ ...area, ...size })) return ''
  const room = { width: area.width - size.width, height: area.height - size.height }
  let [x, y] = positionIn(room, layer.position || '0% 0%', style)
  if (layer.positionX) x = offsetOf(partsOf(layer.positionX, ' '), room.width, style)
  if (layer.positionY) y = offsetOf(partsOf(layer.positionY, ' '), room.height, style)
  const [across, stepAcross] = spacing(repeats[0]!, x, size.width, area.width)
  const [down, stepDown] = spacing(repeats[1]!, y, size.height, area.height)
  const [left, top] = [area.left + across, area.top + down]
  // A pattern always repeats, so a lone tile is given a step that takes its neighbours out of the box.
  const tile = {
    left,
    top,
    width: Number.isFinite(stepAcross) ? stepAcross : box.width + Math.abs(left - box.left) + size.width,
    height: Number.isFinite(stepDown) ? stepDown : box.height + Math.abs(top - box.top) + size.height,
  }
  return (
    patternSvg(id, tile, imageSvg(`${id}-image`, layer.image, size, style, use)) +
    filled(box, layer.clip, { fill: urlOf(id), ...attributes })
  )
}

export const imageLayerSvg = (layer: ImageLayer, box: PaintedBox, setting: LayerSetting): string =>
  layer.image === 'none' ? '' : orSkipped(layer.image, () => tiledSvg(layer, box, setting))
