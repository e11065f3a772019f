import { inflateSync } from 'node:zlib'

const GLYF = 0x676c7966
const WOFF = 0x774f4646

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

/** A font less its outlines when they come last, as they do in ours. They are most of a Han font, and shaping needs none. */
export function withoutOutlines(font: Uint8Array): Uint8Array {
  const view = viewOf(font)
  let last = { tag: 0, offset: 0 }
  for (let table = 0; table < view.getUint16(4); table++) {
    const offset = view.getUint32(20 + table * 16)
    if (offset > last.offset) last = { tag: view.getUint32(12 + table * 16), offset }
  }
  return last.tag === GLYF ? font.subarray(0, last.offset) : font
}

/** Unpacks a WOFF file. Any other is returned as it is. */
export function unpacked(file: Uint8Array): Uint8Array {
  const woff = viewOf(file)
  if (woff.getUint32(0) !== WOFF) return file
  const count = woff.getUint16(12)
  const font = new Uint8Array(woff.getUint32(16))
  const view = viewOf(font)
  view.setUint32(0, woff.getUint32(4))
  view.setUint16(4, count)
  let end = 12 + count * 16
  for (let table = 0; table < count; table++) {
    const [tag, offset, packed, length, checksum] = [0, 4, 8, 12, 16].map((at) =>
      woff.getUint32(44 + table * 20 + at),
    )
    for (const [index, field] of [tag, checksum, end, length].entries())
      view.setUint32(12 + table * 16 + index * 4, field!)
    const data = file.subarray(offset, offset! + packed!)
    font.set(packed! < length! ? inflateSync(data) : data, end)
    end += Math.ceil(length! / 4) * 4
  }
  return font
}
