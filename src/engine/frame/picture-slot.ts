import { type PictureFile, pictureAt } from '../../pictures/picture.ts'
import type { Bitmap, Rect, Size } from '../../raster/bitmap.ts'
import type { Layer } from '../../raster/scene.ts'
import type { FontSet } from '../fonts/font-set.ts'
import type { PictureNode } from './picture-node.ts'

/** The largest size of the picture's shape that fits the box. */
export function contained(picture: Size, box: Size): Size {
  const fitting = Math.min(box.width / picture.width, box.height / picture.height)
  const scale = Number.isFinite(fitting) ? fitting : 1
  return {
    width: Math.max(1, Math.round(picture.width * scale)),
    height: Math.max(1, Math.round(picture.height * scale)),
  }
}

/** What a picture may need of the card around it. */
export interface Surroundings {
  fonts: FontSet
  /** The card so far, within a rectangle. */
  behind(rect: Rect): Bitmap
}

/** How an SVG picture is drawn: `color` is its `currentColor`. */
export interface PictureSetting {
  fonts: FontSet
  color?: string
  radius?: number
  /** Fills the size with all of the picture, whatever its shape. */
  stretch?: boolean
}

/** A picture's pixels at a size, cropped evenly if the shapes differ. It may throw a `PictureFailure`. */
export async function pixelsOfPicture(
  picture: PictureFile,
  size: Size,
  { fonts, radius = 0, stretch }: PictureSetting,
): Promise<Bitmap> {
  const { content } = picture
  const faces = () => [400, 700].map((weight) => fonts.letters('a', { weight })[0]!.face)
  const hasText = content.kind === 'svg' && content.rest.includes('<text')
  if (hasText && !faces().every(Boolean)) await fonts.load()
  return pictureAt(
    picture,
    size,
    radius,
    hasText ? faces().map((face) => new Uint8Array(face!.file)) : [],
    stretch,
  )
}

export async function pictureLayers(
  node: PictureNode,
  picture: PictureFile,
  slot: Rect,
  { fonts }: Surroundings,
): Promise<Layer[]> {
  const { width, height } = node.fit === 'contain' ? contained(picture, slot) : slot
  const rect = {
    x: slot.x + ((slot.width - width) >> 1),
    y: slot.y + ((slot.height - height) >> 1),
    width,
    height,
  }
  const bitmap = await pixelsOfPicture(picture, rect, { fonts, radius: node.radius })
  return [{ kind: 'pixels', rect, bitmap, opacity: node.opacity ?? 1 }]
}
