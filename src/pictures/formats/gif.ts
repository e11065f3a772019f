import { Buffer } from 'node:buffer'
import { withGif } from '../../../wasm/decoders/gif.ts'
import { unreadable } from '../failure.ts'
import { makeRoom, type Raster } from './raster.ts'

const [EXTENSION, FRAME, TRAILER] = [0x21, 0x2c, 0x3b]
const GRAPHIC_CONTROL = 0xf9

const paletteBytes = (flags: number): number => (flags & 0x80 ? 3 << ((flags & 7) + 1) : 0)

function afterBlocks(file: Buffer, start: number): number {
  let at = start
  while (file.readUInt8(at) !== 0) at += file[at]! + 1
  return at + 1
}

/** The decoder is given the first frame alone: it would make room for all of them. */
export function readGif(file: Buffer): Raster {
  const head = file.subarray(0, 13 + paletteBytes(file.readUInt8(10)))
  let control = file.subarray(0, 0)
  let at = head.length
  for (; file.readUInt8(at) === EXTENSION; at = afterBlocks(file, at + 2))
    if (file[at + 1] === GRAPHIC_CONTROL && file[at + 2] === 4 && file[at + 7] === 0)
      control = file.subarray(at, at + 8)
  if (file[at] !== FRAME) throw unreadable()
  // The canvas grows to hold the frame.
  const reach = (axis: number): number =>
    Math.max(file.readUInt16LE(6 + axis), file.readUInt16LE(at + 1 + axis) + file.readUInt16LE(at + 5 + axis))
  const size = { width: reach(0), height: reach(2) }
  return {
    kind: 'gif',
    ...size,
    decode(read) {
      makeRoom(size, 8)
      const frame = file.subarray(at, afterBlocks(file, at + 11 + paletteBytes(file.readUInt8(at + 9))))
      return withGif(Buffer.concat([head, control, frame, Uint8Array.of(TRAILER)]), read)
    },
  }
}
