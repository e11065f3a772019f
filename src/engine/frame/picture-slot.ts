import { type PictureFile, pictureAt } from '../../pictures/picture.ts'
import type { Rect, Size } from '../../raster/bitmap.ts'
import type { Layer } from '../../raster/scene.ts'
import type { PictureNode } from './tree.ts'

/** The largest size of the picture's shape that fits the box. */
export function contained(picture: Size, box: Size): Size {
  const fitting = Math.min(box.width / picture.width, box.height / picture.height)
  const scale = Number.isFinite(fitting) ? fitting : 1
  return {
    width: Math.max(1, Math.round(picture.width * scale)),
    height: Math.max(1, Math.round(picture.height * scale)),
  }
}

export function pictureLayer(
  node: PictureNode,
  picture: PictureFile,
  slot: Rect,
  fonts: readonly Uint8Array[],
): Layer {
  const { width, height } = node.fit === 'contain' ? contained(picture, slot) : slot
  const rect = {
    x: slot.x + ((slot.width - width) >> 1),
    y: slot.y + ((slot.height - height) >> 1),
    width,
    height,
  }
  return {
    kind: 'pixels',
    rect,
    bitmap: pictureAt(picture, rect, node.radius ?? 0, fonts),
    opacity: node.opacity ?? 1,
  }
}
