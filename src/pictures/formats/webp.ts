import type { Buffer } from 'node:buffer'
import { withWebp } from '../../../wasm/decoders/webp.ts'
import { profileSpace } from '../colour/profile.ts'
import { unreadable } from '../failure.ts'
import { exifOrientation } from './exif.ts'
import { checkSize, hasText, type Raster } from './raster.ts'

const WANTED = ['VP8 ', 'VP8L', 'ALPH', 'ANMF', 'ICCP', 'EXIF'] as const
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
  return {
    kind: 'webp',
    ...size,
    orientation: chunks.EXIF && exifOrientation(chunks.EXIF),
    space: () => chunks.ICCP && profileSpace(chunks.ICCP),
    plan(_scale, mostBytes) {
      checkSize(size)
      const [input, pixels] = [frame ?? file, size.width * size.height]
      const each = DEMANDS[lossless ? 'lossless' : alpha ? alphaKind(alpha) : 'lossy']
      // Embind copies the file once more.
      const bytes = OWN_BYTES + size.width * BYTES_A_COLUMN + 2 * input.length + pixels * each.bytes
      return {
        ...size,
        bytes,
        inWasm: true,
        nanoseconds: pixels * each.nanoseconds + input.length * NANOSECONDS_A_FILE_BYTE,
        run: (read) => withWebp(input, { bytes, mostBytes }, read),
      }
    },
  }
}
