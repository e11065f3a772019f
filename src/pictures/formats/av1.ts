import type { Buffer } from 'node:buffer'
import { unreadable } from '../failure.ts'

const [SEQUENCE_HEADER, FRAME_HEADER, FRAME] = [1, 3, 6]
/** A still picture has three or four. */
const MOST_UNITS = 1024

/** The pixels in the largest frame that a sequence allows: section 5.5 of the AV1 specification. */
function largestFrame(header: Buffer): number {
  let at = 4
  const bits = (count: number): number => {
    let value = 0
    for (const end = at + count; at < end; at++)
      value = value * 2 + ((header.readUInt8(at >> 3) >> (7 - (at & 7))) & 1)
    return value
  }
  const isReduced = bits(1)
  if (isReduced) bits(5)
  else {
    const [isTimed, model] = [bits(1), { present: 0, delayBits: 0 }]
    if (isTimed) {
      bits(64)
      if (bits(1)) {
        let zeros = 0
        while (!bits(1)) if (++zeros >= 32) throw unreadable()
        bits(zeros)
      }
      model.present = bits(1)
      if (model.present) model.delayBits = bits(5) + 1
      if (model.present) bits(42)
    }
    const hasDelays = bits(1)
    for (let points = bits(5) + 1; points > 0; points--) {
      bits(12)
      if (bits(5) > 7) bits(1)
      if (model.present && bits(1)) bits(2 * model.delayBits + 1)
      if (hasDelays && bits(1)) bits(4)
    }
  }
  const [widthBits, heightBits] = [bits(4) + 1, bits(4) + 1]
  return (bits(widthBits) + 1) * (bits(heightBits) + 1)
}

/** The most pixels that decoding an AV1 stream can make, over all of its frames. */
export function codedPixels(stream: Buffer): number {
  let [largest, pixels] = [0, 0]
  for (let [at, units] = [0, 0]; at < stream.length; units++) {
    if (units > MOST_UNITS) throw unreadable()
    const flags = stream[at]!
    at += flags & 4 ? 2 : 1
    let length = flags & 2 ? 0 : Math.max(0, stream.length - at)
    for (let [more, weight] = [flags & 2, 1]; more; weight *= 128) {
      const byte = stream.readUInt8(at++)
      length += (byte & 0x7f) * weight
      more = byte & 0x80
    }
    const type = (flags >> 3) & 15
    if (type === SEQUENCE_HEADER) largest = Math.max(largest, largestFrame(stream.subarray(at, at + length)))
    if (type === FRAME || type === FRAME_HEADER) pixels += largest
    at += length
  }
  return pixels
}
