import type { Buffer } from 'node:buffer'
import { inflateSync } from 'node:zlib'
import { withPng } from '../../../wasm/decoders/png.ts'
import { profileSpace } from '../colour/profile.ts'
import { codedSpace } from '../colour/space.ts'
import { PictureFailure, unreadable } from '../failure.ts'
import { inflatesWithin } from './deflate.ts'
import { exifOrientation } from './exif.ts'
import { hasText, makeRoom, type Raster } from './raster.ts'

const LARGEST_PROFILE_BYTES = 2 ** 20
/** The decoder inflates all of the data, even past the last pixel. A file of this size cannot hold it for long. */
const UNMEASURED_BYTES = 2 ** 14
/** Sixteen bits of each of four channels, and the filter bytes and padding of an interlaced row. */
const [MOST_BYTES_A_PIXEL, ROW_SLACK_BYTES] = [8, 16]
/** For each, even an empty one, it builds tables. Encoders write at most one a row, or one for several kilobytes. */
const MOST_BLOCKS = 2 ** 14
const WANTED = ['eXIf', 'iCCP', 'cICP'] as const

function chunksOf(file: Buffer) {
  const chunks: Partial<Record<(typeof WANTED)[number], Buffer>> = {}
  for (let at = 8; at + 12 <= file.length; at += 12 + file.readUInt32BE(at)) {
    for (const name of WANTED)
      if (hasText(file, at + 4, name)) chunks[name] ??= file.subarray(at + 8, at + 8 + file.readUInt32BE(at))
  }
  return chunks
}

function* dataChunks(file: Buffer): Generator<Uint8Array> {
  for (let at = 8; at + 12 <= file.length; at += 12 + file.readUInt32BE(at))
    if (hasText(file, at + 4, 'IDAT')) yield file.subarray(at + 8, at + 8 + file.readUInt32BE(at))
}

function inflatedProfile(chunk: Buffer): Uint8Array {
  try {
    return inflateSync(chunk.subarray(chunk.indexOf(0) + 2), { maxOutputLength: LARGEST_PROFILE_BYTES })
  } catch {
    return new Uint8Array()
  }
}

export function readPng(file: Buffer): Raster {
  if (!hasText(file, 12, 'IHDR')) throw unreadable()
  const size = { width: file.readUInt32BE(16), height: file.readUInt32BE(20) }
  const { eXIf, iCCP, cICP } = chunksOf(file)
  return {
    kind: 'png',
    ...size,
    orientation: eXIf && exifOrientation(eXIf),
    space: () => (iCCP ? profileSpace(inflatedProfile(iCCP)) : cICP && codedSpace(cICP[0]!)),
    decode(read) {
      makeRoom(size, 4)
      const most = {
        bytes: (size.width * MOST_BYTES_A_PIXEL + ROW_SLACK_BYTES) * size.height,
        blocks: MOST_BLOCKS,
      }
      if (file.length > UNMEASURED_BYTES && !inflatesWithin(dataChunks(file), most))
        throw new PictureFailure('is too complex: a PNG with more data than its pixels need')
      return withPng(file, read)
    },
  }
}
