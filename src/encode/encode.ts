import { compose } from '../raster/compose.ts'
import type { Composed } from '../raster/composed.ts'
import { freeSoon } from '../raster/free.ts'
import type { Scene } from '../raster/scene.ts'
import type { Format, Image } from './image.ts'
import { encodeJpeg } from './jpeg/encode.ts'
import type { Page } from './pages.ts'
import { encodeCardPng } from './png/encode.ts'
import { sceneSvg } from './svg.ts'

/** WhatsApp is reported to drop larger previews. */
export const LARGEST_DEFAULT_BYTES = 300_000
const JPEG_QUALITY = 85
const LOWER_JPEG_QUALITIES = [75, 60, 45, 30, 15, 5]
const WEBP_QUALITY = 88

function jpegWithinLimit(composed: Composed): Image {
  let bytes = encodeJpeg(composed, JPEG_QUALITY)
  for (const quality of LOWER_JPEG_QUALITIES)
    if (bytes.length >= LARGEST_DEFAULT_BYTES) bytes = encodeJpeg(composed, quality)
  return { bytes, format: 'jpeg' }
}

async function webp(scene: Scene, quality: number): Promise<Uint8Array> {
  const { encodeWebp } = await import('../../wasm/webp-encoder.ts')
  const pixels = compose(scene).pixels(true)
  freeSoon(pixels.data)
  return encodeWebp(pixels, quality)
}

/** A PDF with a page for each scene, and for each that follows one. Its writer is loaded on first use. */
export async function encodePages(scenes: readonly Page[]): Promise<Image> {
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
  if (format === 'webp') return { bytes: await webp(scene, quality ?? WEBP_QUALITY), format }
  const composed = compose(format === 'jpeg' ? { ...scene, transparent: false } : scene)
  if (format === 'png' || (!format && !photographic)) {
    const bytes = encodeCardPng(composed)
    if (format || bytes.length < LARGEST_DEFAULT_BYTES) return { bytes, format: 'png' }
  }
  if (!format && quality === undefined) return jpegWithinLimit(composed)
  return { bytes: encodeJpeg(composed, quality ?? JPEG_QUALITY), format: 'jpeg' }
}
