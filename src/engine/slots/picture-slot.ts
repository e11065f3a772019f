import { roundCorners } from '../../pictures/corners.ts'
import { type PictureFile, pictureAt, type Treatment } from '../../pictures/picture.ts'
import { remedyFor } from '../../pictures/stand-out.ts'
import { trimmedSize } from '../../pictures/svg/read.ts'
import { type Bitmap, blankBitmap, pixelsOf, type Rect, type Size } from '../../raster/bitmap.ts'
import { isOpaque, pixelOf } from '../../raster/blend.ts'
import { type Colour, parseColour } from '../../raster/colour.ts'
import { intersection, isEmpty } from '../../raster/rect.ts'
import type { Layer } from '../../raster/scene.ts'
import type { FontSet } from '../fonts/font-set.ts'
import type { ObjectPosition, Offset } from '../tree/object-position.ts'
import type { PictureNode } from '../tree/picture-node.ts'
import { letteringIn } from './picture-lettering.ts'
import { isCutToStrip, letterboxed } from './wide-picture.ts'

/** A plate's margin around its logo, and its corners' radius, as shares of the logo's shorter side. */
const [PLATE_MARGIN, PLATE_RADIUS] = [0.14, 0.22]

const shapeOf = (picture: Size & Partial<PictureFile>): Size =>
  picture.content?.kind === 'svg' ? trimmedSize(picture.content) : picture

/** The largest size of the picture's shape that fits the box. */
export function contained(picture: Size & Partial<PictureFile>, box: Size): Size {
  const shape = shapeOf(picture)
  const fitting = Math.min(box.width / shape.width, box.height / shape.height)
  const scale = Number.isFinite(fitting) ? fitting : 1
  return {
    width: Math.max(1, Math.round(shape.width * scale)),
    height: Math.max(1, Math.round(shape.height * scale)),
  }
}

/** What a picture may need of the card around it. */
export interface Surroundings {
  fonts: FontSet
  /** The card so far, within a rectangle. It is valid until the next `await`. */
  behind(rect: Rect): Bitmap
}

export interface PictureSetting extends Omit<Treatment, 'lettering'> {
  fonts: FontSet
}

/** A picture's pixels at a size, cropped evenly if the shapes differ. It may throw a `PictureFailure`. */
export function pixelsOfPicture(
  picture: PictureFile,
  size: Size,
  { fonts, ...treatment }: PictureSetting,
): Promise<Bitmap> {
  return pictureAt(
    picture,
    { width: size.width, height: size.height },
    { ...treatment, lettering: letteringIn(fonts) },
  )
}

function centred({ width, height }: Size, slot: Rect): Rect {
  return { x: slot.x + ((slot.width - width) >> 1), y: slot.y + ((slot.height - height) >> 1), width, height }
}

/** The smallest size of the picture's shape that covers the box. */
function covering(picture: PictureFile, box: Size): Size {
  const { width, height } = shapeOf(picture)
  const scale = Math.max(box.width / width, box.height / height)
  return { width: Math.round(width * scale), height: Math.round(height * scale) }
}

const offsetIn = (room: number, { share, pixels }: Offset): number => Math.round(room * share + pixels)

/** Where in its slot a picture of this size shows, and which part of it that is. */
function positioned(size: Size, slot: Rect, position: ObjectPosition): { rect: Rect; part?: Rect } {
  const x = slot.x + offsetIn(slot.width - size.width, position.x)
  const y = slot.y + offsetIn(slot.height - size.height, position.y)
  const rect = intersection({ ...size, x, y }, slot)
  if (rect.width === size.width && rect.height === size.height) return { rect }
  const [width, height] = [rect.width / size.width, rect.height / size.height]
  return { rect, part: { x: (rect.x - x) / size.width, y: (rect.y - y) / size.height, width, height } }
}

function placed(
  { fit, position }: PictureNode,
  picture: PictureFile,
  slot: Rect,
): { rect: Rect; part?: Rect } {
  if (position) return positioned((fit === 'contain' ? contained : covering)(picture, slot), slot, position)
  return { rect: fit === 'contain' ? centred(contained(picture, slot), slot) : slot }
}

function plateOf({ width, height }: Size, colour: Colour, radius: number): Bitmap {
  const plate = blankBitmap(width, height)
  pixelsOf(plate).fill(pixelOf(colour))
  return roundCorners(plate, radius)
}

export async function pictureLayers(
  node: PictureNode,
  picture: PictureFile,
  slot: Rect,
  { fonts, behind }: Surroundings,
): Promise<Layer[]> {
  const { fit, position, radius, opacity = 1, standOut } = node
  const ink = node.color ? parseColour(node.color) : undefined
  const setting = { fonts, radius, color: ink ?? node.color }
  const layer = (rect: Rect, bitmap: Bitmap): Layer => ({ kind: 'pixels', rect, bitmap, opacity })
  if (fit === 'auto' && isCutToStrip(picture, slot)) {
    const size = { width: slot.width, height: Math.ceil((slot.width * picture.height) / picture.width) }
    const whole = await pixelsOfPicture(picture, size, { ...setting, radius: 0 })
    const room = slot.height - size.height
    const top = position ? Math.max(0, Math.min(room, offsetIn(room, position.y))) : room >> 1
    return [layer(slot, letterboxed(whole, slot.height, top, radius))]
  }
  const { rect, part } = placed(node, picture, slot)
  if (isEmpty(rect)) return []
  const bitmap = await pixelsOfPicture(picture, rect, { ...setting, part })
  // An opaque picture brings its own ground.
  const remedy = standOut && !isOpaque(bitmap) ? remedyFor(bitmap, behind(rect), ink) : undefined
  if (!remedy) return [layer(rect, bitmap)]
  if (remedy.kind === 'recolour') return [layer(rect, remedy.bitmap)]

  // The plate takes the logo's place, so that nothing around it moves.
  const side = Math.min(rect.width, rect.height)
  const margin = Math.round(side * PLATE_MARGIN)
  const inner = centred(
    contained(rect, { width: rect.width - 2 * margin, height: rect.height - 2 * margin }),
    rect,
  )
  // What followed the text's colour would be lost on a plate that is meant to differ from the card.
  const onPlate = { ...setting, part, color: remedy.ink }
  return [
    layer(rect, plateOf(rect, remedy.colour, Math.max(radius ?? 0, side * PLATE_RADIUS))),
    layer(inner, await pixelsOfPicture(picture, inner, onPlate)),
  ]
}
