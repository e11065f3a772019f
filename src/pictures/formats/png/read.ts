import type { Buffer } from 'node:buffer'
import { unreadable } from '../../failure.ts'
import { exifOrientation } from '../exif.ts'
import { checkSize, hasText, type Raster } from '../raster.ts'
import { COLOUR_CHUNKS, pngSpace } from './colour.ts'
import { heldBytes, type PngHeader, pngRows } from './rows.ts'
import { bitsAPixel } from './samples.ts'

const WANTED = ['eXIf', 'PLTE', 'tRNS', ...COLOUR_CHUNKS] as const
const NANOSECONDS = { pixel: 3, storedByte: 6.5, fileByte: 12 }

function chunksOf(file: Buffer) {
  const chunks: Partial<Record<(typeof WANTED)[number], Buffer>> = {}
  for (let at = 8; at + 12 <= file.length; at += 12 + file.readUInt32BE(at)) {
    for (const name of WANTED)
      if (hasText(file, at + 4, name)) chunks[name] ??= file.subarray(at + 8, at + 8 + file.readUInt32BE(at))
  }
  return chunks
}

function nanosecondsOf(file: Buffer, header: PngHeader): number {
  const aPixel = NANOSECONDS.pixel + (NANOSECONDS.storedByte * bitsAPixel(header)) / 8
  const inflations = header.isInterlaced ? 2 : 1
  return header.width * header.height * aPixel + file.length * inflations * NANOSECONDS.fileByte
}

export function readPng(file: Buffer): Raster {
  if (!hasText(file, 12, 'IHDR')) throw unreadable()
  const size = { width: file.readUInt32BE(16), height: file.readUInt32BE(20) }
  const { eXIf, PLTE, tRNS, ...colourChunks } = chunksOf(file)
  const [depth, colourType, isInterlaced] = [file.readUInt8(24), file.readUInt8(25), file.readUInt8(28) === 1]
  const header = { ...size, depth, colourType, isInterlaced, PLTE, tRNS }
  return {
    kind: 'png',
    ...size,
    orientation: eXIf && exifOrientation(eXIf),
    space: () => pngSpace(colourChunks),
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
