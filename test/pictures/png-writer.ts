import { crc32, deflateSync } from 'node:zlib'

/** Every colour type, with its channels and its depths. */
export const PNG_KINDS = [
  ['grey', 0, 1, [1, 2, 4, 8, 16]],
  ['RGB', 2, 3, [8, 16]],
  ['palette', 3, 1, [1, 2, 4, 8]],
  ['grey and alpha', 4, 2, [8, 16]],
  ['RGBA', 6, 4, [8, 16]],
].flatMap(([name, colourType, channels, depths]) =>
  depths.map((depth) => ({ name: `${depth}-bit ${name}`, colourType, channels, depth })),
)

const ADAM7 = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'].map((digits) =>
  [...digits].map(Number),
)

export function chunk(name, body) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(name), body, Buffer.alloc(4)])
  bytes.writeUInt32BE(body.length)
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4)
  return bytes
}

/** The bytes of each row of each pass, without the one that names its filter. */
function rowLengths({ width, height, channels, depth, interlaced }) {
  return (interlaced ? ADAM7 : [[0, 0, 1, 1]]).flatMap(([left, top, across, down]) => {
    const length = Math.ceil((Math.ceil((width - left) / across) * channels * depth) / 8)
    return length > 0 ? Array(Math.max(0, Math.ceil((height - top) / down))).fill(length) : []
  })
}

/**
 * A PNG whose rows `fill` writes as they are stored, filter and all: any bytes make some picture.
 * `chunks` go before the data, which `pack` deflates and which is cut into pieces of `pieceBytes`.
 */
export function pngOf(kind, { fill, chunks = [], pieceBytes = 2 ** 16, pack = deflateSync }) {
  const lengths = rowLengths(kind)
  const stored = Buffer.alloc(lengths.reduce((sum, length) => sum + length + 1, 0))
  let at = 0
  for (const [row, length] of lengths.entries()) {
    fill(stored.subarray(at, at + length + 1), row)
    at += length + 1
  }
  const header = Buffer.of(0, 0, 0, 0, 0, 0, 0, 0, kind.depth, kind.colourType, 0, 0, kind.interlaced ? 1 : 0)
  header.writeUInt32BE(kind.width)
  header.writeUInt32BE(kind.height, 4)
  const palette = Buffer.alloc(3 << Math.min(8, kind.depth)).map((_, index) => index * 53 + 9)
  const data = pack(stored)
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', header),
    ...(kind.colourType === 3 ? [chunk('PLTE', palette)] : []),
    ...chunks,
    ...Array.from({ length: Math.ceil(data.length / pieceBytes) }, (_, piece) =>
      chunk('IDAT', data.subarray(piece * pieceBytes, (piece + 1) * pieceBytes)),
    ),
    chunk('IEND', Buffer.alloc(0)),
  ])
}

/** A small file of many pixels, in stripes, with every filter in turn. */
export const stripedPng = (kind) =>
  pngOf(kind, { fill: (row, y) => row.fill(y % 5 ? 0 : y).fill(y % 5, 0, 1) })
