import { crc32 } from 'node:zlib'
import { shelf } from '../isolate-cache.ts'
import type { Bitmap, Size } from '../raster/bitmap.ts'
import { roundCorners } from './corners.ts'
import { decode } from './decode.ts'
import { LARGEST_PICTURE_BYTES, tooManyBytes } from './failure.ts'
import { type Header, readHeader } from './header.ts'
import { turnedSize, upright } from './orient.ts'
import { resize } from './resize.ts'
import { drawSvg, readSvg, type SvgPicture } from './svg.ts'

/** A recognised file, not yet decoded. Its size is the upright one. */
export interface PictureFile extends Size {
  /** Differs whenever the bytes do. */
  id: string
  file: Uint8Array
  content: Header | SvgPicture
  /** What of it cannot be drawn, while the rest is. Each finishes the sentence "The picture …". */
  notices: string[]
}

const resized = shelf<Bitmap>('picture ', ({ data }) => data.length)

const orientationOf = (content: PictureFile['content']): number =>
  content.kind === 'jpeg' ? content.orientation : 1

export function openPicture(source: string, file: Uint8Array): PictureFile {
  if (file.length > LARGEST_PICTURE_BYTES) throw tooManyBytes()
  const content = readHeader(file) ?? readSvg(file)
  return {
    id: `${source} ${file.length} ${crc32(file)}`,
    file,
    content,
    notices: [],
    ...turnedSize(content, orientationOf(content)),
  }
}

function drawRaster(file: Uint8Array, header: Header, size: Size, stretch: boolean): Bitmap {
  const orientation = orientationOf(header)
  const stored = turnedSize(size, orientation)
  const scale = Math.max(stored.width / header.width, stored.height / header.height)
  const decoded = decode(file, header, scale)
  const width = decoded.width * (stretch ? 1 : stored.width / scale / header.width)
  const height = decoded.height * (stretch ? 1 : stored.height / scale / header.height)
  const crop = { x: (decoded.width - width) / 2, y: (decoded.height - height) / 2, width, height }
  return upright(resize(decoded, crop, stored), orientation)
}

/** The picture scaled to cover `size`, with what overflows cut evenly from both sides. `fonts` set an SVG's text. */
export function pictureAt(
  { id, file, content }: PictureFile,
  size: Size,
  radius: number,
  fonts: readonly Uint8Array[],
  stretch = false,
): Bitmap {
  const key = `${size.width} ${size.height} ${radius} ${stretch} ${fonts.map((font) => font.length)} ${id}`
  const draw = (): Bitmap =>
    content.kind === 'svg' ? drawSvg(content, size, fonts, stretch) : drawRaster(file, content, size, stretch)
  return resized.get(key) ?? resized.put(key, roundCorners(draw(), radius))
}
