import type { Buffer } from 'node:buffer'
import { unreadable } from '../failure.ts'
import { readDib } from './bmp.ts'
import { readPng } from './png/read.ts'
import { hasText, type Raster } from './raster.ts'

/** Of an icon's pictures the largest is used, and of equal ones that with the most colours. */
export function readIco(file: Buffer): Raster {
  const entries = Array.from({ length: file.readUInt16LE(4) }, (_, index) => 6 + index * 16)
  const area = (at: number): number => (file.readUInt8(at) || 256) * (file.readUInt8(at + 1) || 256)
  const [best] = entries.sort(
    (a, b) => area(b) - area(a) || file.readUInt16LE(b + 6) - file.readUInt16LE(a + 6),
  )
  if (!best) throw unreadable()
  const picture = file.subarray(file.readUInt32LE(best + 12)).subarray(0, file.readUInt32LE(best + 8))
  return hasText(picture, 0, '\x89PNG') ? { ...readPng(picture), kind: 'ico' } : readDib(picture)
}
