import { crc32 } from 'node:zlib'
import { shelf } from '../isolate-cache.ts'
import type { Bitmap, Size } from '../raster/bitmap.ts'
import { roundCorners } from './corners.ts'
import { drawRaster } from './decode.ts'
import { LARGEST_PICTURE_BYTES, tooManyBytes } from './failure.ts'
import type { Raster } from './formats/raster.ts'
import { readRaster } from './formats/recognise.ts'
import { turnedSize } from './orient.ts'
import { drawSvg, readSvg, type SvgPicture } from './svg.ts'

/** A recognised file, not yet decoded. Its size is the upright one. */
export interface PictureFile extends Size {
  /** Differs whenever the bytes do. */
  id: string
  file: Uint8Array
  content: Raster | SvgPicture
  /** What of it cannot be drawn, while the rest is. Each finishes the sentence "The picture …". */
  notices: string[]
}

const resized = shelf<Bitmap>('picture ', ({ data }) => data.length)

export function openPicture(source: string, file: Uint8Array): PictureFile {
  if (file.length > LARGEST_PICTURE_BYTES) throw tooManyBytes()
  const content = readRaster(file) ?? readSvg(file)
  return {
    id: `${source} ${file.length} ${crc32(file)}`,
    file,
    content,
    notices: [],
    ...turnedSize(content, content.kind === 'svg' ? 1 : (content.orientation ?? 1)),
  }
}

/** The picture scaled to cover `size`, with what overflows cut evenly from both sides. `fonts` set an SVG's text. */
export function pictureAt(
  { id, content }: PictureFile,
  size: Size,
  radius: number,
  fonts: readonly Uint8Array[],
  stretch = false,
): Bitmap {
  const key = `${size.width} ${size.height} ${radius} ${stretch} ${fonts.map((font) => font.length)} ${id}`
  const draw = (): Bitmap =>
    content.kind === 'svg' ? drawSvg(content, size, fonts, stretch) : drawRaster(content, size, stretch)
  return resized.get(key) ?? resized.put(key, roundCorners(draw(), radius))
}
