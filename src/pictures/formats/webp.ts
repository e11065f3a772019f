import type { Buffer } from 'node:buffer'
import { withWebp } from '../../../wasm/decoders/webp.ts'
import { profileSpace } from '../colour/profile.ts'
import { unreadable } from '../failure.ts'
import { exifOrientation } from './exif.ts'
import { hasText, makeRoom, type Raster } from './raster.ts'

const WANTED = ['VP8 ', 'VP8L', 'ALPH', 'ANMF', 'ICCP', 'EXIF'] as const
const FRAME_HEADER_BYTES = 16
const FOURTEEN_BITS = 0x3fff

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
    decode(read) {
      makeRoom(size, lossless ? 8 : alpha ? 6 : 4)
      return withWebp(frame ?? file, read)
    },
  }
}
