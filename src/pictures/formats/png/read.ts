import type { Buffer } from 'node:buffer'
import { inflateSync } from 'node:zlib'
import { profileSpace } from '../../colour/profile.ts'
import { codedSpace } from '../../colour/space.ts'
import { unreadable } from '../../failure.ts'
import { exifOrientation } from '../exif.ts'
import { checkSize, hasText, type Raster } from '../raster.ts'
import { heldBytes, type PngHeader, pngRows } from './rows.ts'
import { bitsAPixel } from './samples.ts'

const LARGEST_PROFILE_BYTES = 2 ** 20
const WANTED = ['eXIf', 'iCCP', 'cICP', 'PLTE', 'tRNS'] as const
const NANOSECONDS = { pixel: 3, storedByte: 6.5, fileByte: 12 }

function chunksOf(file: Buffer) {
  const chunks: Partial<Record<(typeof WANTED)[number], Buffer>> = {}
  for (let at = 8; at + 12 <= file.length; at += 12 + file.readUInt32BE(at)) {
    for (const name of WANTED)
      if (hasText(file, at + 4, name)) chunks[name] ??= file.subarray(at + 8, at + 8 + file.readUInt32BE(at))
  }
  return chunks
}

function inflatedProfile(chunk: Buffer): Uint8Array {
  try {
    return inflateSync(chunk.subarray(chunk.indexOf(0) + 2), { maxOutputLength: LARGEST_PROFILE_BYTES })
  } catch {
    return new Uint8Array()
  }
}

function nanosecondsOf(file: Buffer, header: PngHeader): number {
  const aPixel = NANOSECONDS.pixel + (NANOSECONDS.storedByte * bitsAPixel(header)) / 8
  const inflations = header.isInterlaced ? 2 : 1
  return header.width * header.height * aPixel + file.length * inflations * NANOSECONDS.fileByte
}

export function readPng(file: Buffer): Raster {
  if (!hasText(file, 12, 'IHDR')) throw unreadable()
  const size = { width: file.readUInt32BE(16), height: file.readUInt32BE(20) }
  const { eXIf, iCCP, cICP, PLTE, tRNS } = chunksOf(file)
  const [depth, colourType, isInterlaced] = [file.readUInt8(24), file.readUInt8(25), file.readUInt8(28) === 1]
  const header = { ...size, depth, colourType, isInterlaced, PLTE, tRNS }
  return {
    kind: 'png',
    ...size,
    orientation: eXIf && exifOrientation(eXIf),
    space: () => (iCCP ? profileSpace(inflatedProfile(iCCP)) : cICP && codedSpace(cICP[0]!)),
    plan() {
      checkSize(size)
      return {
        ...size,
        bytes: heldBytes(header),
        inWasm: false,
        nanoseconds: nanosecondsOf(file, header),
        run: (read) => read(pngRows(file, header)),
      }
    },
  }
}
