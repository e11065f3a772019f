import { roundCorners } from '../../pictures/corners.ts'
import { type PictureFile, pictureAt, type Treatment } from '../../pictures/picture.ts'
import { remedyFor } from '../../pictures/stand-out.ts'
import { trimmedSize } from '../../pictures/svg/read.ts'
import { type Bitmap, blankBitmap, pixelsOf, type Rect, type Size } from '../../raster/bitmap.ts'
import { isOpaque, pixelOf } from '../../raster/blend.ts'
import { type Colour, parseColour } from '../../raster/colour.ts'
import type { Layer } from '../../raster/scene.ts'
import type { FontSet } from '../fonts/font-set.ts'
import type { PictureNode } from '../tree/picture-node.ts'
import { letteringIn } from './picture-lettering.ts'
import { isCutToStrip, letterboxed } from './wide-picture.ts'

/** A plate's margin around its logo, and its corners' radius, as shares of the logo's shorter side. */
const [PLATE_MARGIN, PLATE_RADIUS] = [0.14, 0.22]

/** The largest size of the picture's shape that fits the box. */
export function contained(picture: Size & Partial<PictureFile>, box: Size): Size {
  const shape = picture.content?.kind === 'svg' ? trimmedSize(picture.content) : picture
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
  const { fit, radius, opacity = 1, standOut } = node
  const ink = node.color ? parseColour(node.color) : undefined
  const setting = { fonts, radius, color: ink ?? node.color }
  const layer = (rect: Rect, bitmap: Bitmap): Layer => ({ kind: 'pixels', rect, bitmap, opacity })
  if (fit === 'auto' && isCutToStrip(picture, slot)) {
    const size = { width: slot.width, height: Math.ceil((slot.width * picture.height) / picture.width) }
    const whole = await pixelsOfPicture(picture, size, { ...setting, radius: 0 })
    return [layer(slot, letterboxed(whole, slot.height, radius))]
  }
  const rect = fit === 'contain' ? centred(contained(picture, slot), slot) : slot
  const bitmap = await pixelsOfPicture(picture, rect, setting)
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
  const onPlate = { ...setting, color: remedy.ink }
  return [
    layer(rect, plateOf(rect, remedy.colour, Math.max(radius ?? 0, side * PLATE_RADIUS))),
    layer(inner, await pixelsOfPicture(picture, inner, onPlate)),
  ]
}
