import type { Buffer } from 'node:buffer'
import { withWebp } from '../../../wasm/decoders/webp.ts'
import { type Bitmap, pixelsOf, type Rect, type Size } from '../../raster/bitmap.ts'
import { profileSpace } from '../colour/profile.ts'
import { unreadable } from '../failure.ts'
import { exifOrientation } from './exif.ts'
import { checkSize, hasText, type Raster, type Rows } from './raster.ts'

const WANTED = ['VP8X', 'VP8 ', 'VP8L', 'ALPH', 'ANMF', 'ICCP', 'EXIF'] as const
const FRAME_HEADER_BYTES = 16
const FOURTEEN_BITS = 0x3fff
/** The decoder's stack and tables, and the rows that it holds for each column. */
const [OWN_BYTES, BYTES_A_COLUMN] = [2 ** 20, 160]
/** For each pixel. Alpha is stored as a second, lossless picture. */
const DEMANDS = {
  lossy: { bytes: 4, nanoseconds: 10 },
  withPaletteAlpha: { bytes: 6, nanoseconds: 15 },
  withAlpha: { bytes: 10.25, nanoseconds: 20 },
  lossless: { bytes: 8.25, nanoseconds: 12 },
}
const NANOSECONDS_A_FILE_BYTE = 90

function chunksOf(bytes: Buffer) {
  const chunks: Partial<Record<(typeof WANTED)[number], Buffer>> = {}
  for (let at = 0; at + 8 <= bytes.length; ) {
    const length = bytes.readUInt32LE(at + 4)
    for (const name of WANTED)
      if (hasText(bytes, at, name)) chunks[name] ??= bytes.subarray(at + 8, at + 8 + length)
    at += 8 + length + (length % 2)
  }
  return chunks
}

/** Alpha takes a byte a pixel to decode if it is stored raw, or if its first transform is a palette. */
function alphaKind(alpha: Buffer): keyof typeof DEMANDS {
  const [isRaw, startsWithPalette] = [((alpha[0] ?? 0) & 3) === 0, ((alpha[1] ?? 0) & 7) === 7]
  return isRaw || startsWithPalette ? 'withPaletteAlpha' : 'withAlpha'
}

/** Where an animation's first frame lies. An encoder crops a frame to the part of the canvas that is not clear. */
function placeOfFrame(header: Buffer, { width, height }: Size, extended: Buffer | undefined) {
  if (!extended) throw unreadable()
  const canvas = { width: extended.readUIntLE(4, 3) + 1, height: extended.readUIntLE(7, 3) + 1 }
  const frame = { x: header.readUIntLE(0, 3) * 2, y: header.readUIntLE(3, 3) * 2, width, height }
  if (frame.x + width > canvas.width || frame.y + height > canvas.height) throw unreadable()
  return width === canvas.width && height === canvas.height ? undefined : { canvas, frame }
}

function onCanvas(decoded: Bitmap, { canvas, frame }: { canvas: Size; frame: Rect }): Rows {
  const pixels = pixelsOf(decoded)
  let y = -frame.y
  return {
    ...canvas,
    next(row) {
      row.fill(0)
      if (y >= 0) row.set(pixels.subarray(y * frame.width, (y + 1) * frame.width), frame.x)
      y++
    },
  }
}

/** Of an animation, the first frame is used. */
export function readWebp(file: Buffer): Raster {
  const chunks = chunksOf(file.subarray(12))
  const frame = chunks.ANMF?.subarray(FRAME_HEADER_BYTES)
  const { 'VP8 ': lossy, VP8L: lossless, ALPH: alpha } = frame ? chunksOf(frame) : chunks
  if (!lossy === !lossless) throw unreadable()
  const bits = lossless?.readUInt32LE(1) ?? 0
  const size = lossy
    ? { width: lossy.readUInt16LE(6) & FOURTEEN_BITS, height: lossy.readUInt16LE(8) & FOURTEEN_BITS }
    : { width: (bits & FOURTEEN_BITS) + 1, height: ((bits >> 14) & FOURTEEN_BITS) + 1 }
  const place = chunks.ANMF && placeOfFrame(chunks.ANMF, size, chunks.VP8X)
  const canvas = place?.canvas ?? size
  return {
    kind: 'webp',
    ...canvas,
    orientation: chunks.EXIF && exifOrientation(chunks.EXIF),
    space: () => chunks.ICCP && profileSpace(chunks.ICCP),
    plan(_scale, mostBytes) {
      checkSize(canvas)
      const [input, pixels] = [frame ?? file, size.width * size.height]
      const each = DEMANDS[lossless ? 'lossless' : alpha ? alphaKind(alpha) : 'lossy']
      // Embind copies the file once more.
      const bytes = OWN_BYTES + size.width * BYTES_A_COLUMN + 2 * input.length + pixels * each.bytes
      return {
        ...canvas,
        bytes,
        inWasm: true,
        inRows: Boolean(place),
        nanoseconds: canvas.width * canvas.height * each.nanoseconds + input.length * NANOSECONDS_A_FILE_BYTE,
        run: (read) =>
          withWebp(input, { bytes, mostBytes }, (decoded) =>
            read(place ? onCanvas(decoded, place) : decoded),
          ),
      }
    },
  }
}
