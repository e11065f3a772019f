import { encodeWebp } from '../../wasm/webp-encoder.ts'
import { type Bitmap, pixelsOf, straightened } from '../raster/bitmap.ts'
import { compose } from '../raster/compose.ts'
import type { Scene } from '../raster/scene.ts'
import type { Format, Image } from './image.ts'
import { encodeJpeg } from './jpeg/encode.ts'
import { encodeCardPng } from './png/encode.ts'
import { sceneSvg } from './svg.ts'

/** WhatsApp is reported to drop larger previews. */
const LARGEST_DEFAULT_BYTES = 300_000
const JPEG_QUALITY = 85
const LOWER_JPEG_QUALITIES = [75, 60, 45, 30, 15, 5]
const WEBP_QUALITY = 88

function jpegWithinLimit(bitmap: Bitmap): Image {
  let bytes = encodeJpeg(bitmap, JPEG_QUALITY)
  for (const quality of LOWER_JPEG_QUALITIES)
    if (bytes.length >= LARGEST_DEFAULT_BYTES) bytes = encodeJpeg(bitmap, quality)
  return { bytes, format: 'jpeg' }
}

function straightPixels(scene: Scene): Bitmap {
  const composed = compose(scene)
  const pixels = pixelsOf(composed.pixels())
  if (!composed.opaque) for (let at = 0; at < pixels.length; at++) pixels[at] = straightened(pixels[at]!)
  return composed.pixels()
}

/** A PDF with a page for each scene. Its writer is loaded on first use. */
export async function encodePages(scenes: readonly Scene[]): Promise<Image> {
  return { bytes: (await import('./pdf/document.ts')).encodePdf(scenes), format: 'pdf' }
}

/**
 * With no `format`: PNG, or JPEG for a photograph and for whatever would be too large as PNG. `quality` is from 1 to
 * 100, for JPEG and WebP.
 */
export async function encodeScene(
  scene: Scene,
  format: Format | undefined,
  photographic: boolean,
  quality?: number,
): Promise<Image> {
  if (format === 'pdf') return encodePages([scene])
  if (format === 'svg') return { bytes: new TextEncoder().encode(sceneSvg(scene)), format }
  if (format === 'webp') return { bytes: encodeWebp(straightPixels(scene), quality ?? WEBP_QUALITY), format }
  const composed = compose(format === 'jpeg' ? { ...scene, transparent: false } : scene)
  if (format === 'png' || (!format && !photographic)) {
    const bytes = encodeCardPng(composed)
    if (format || bytes.length < LARGEST_DEFAULT_BYTES) return { bytes, format: 'png' }
  }
  const bitmap = composed.pixels()
  if (!format && quality === undefined) return jpegWithinLimit(bitmap)
  return { bytes: encodeJpeg(bitmap, quality ?? JPEG_QUALITY), format: 'jpeg' }
}
