import { type Bitmap, pixelsOf } from '../../../raster/bitmap.ts'
import { Blocks } from './blocks.ts'

// zlib looks for a match at every byte. This looks at every pixel, and first beside and above it. It gives as few
// bytes, needs no packed copy of the rows, and so takes a third less time on text over a gradient.

const CHANNELS = 3
const LONGEST_MATCH = 258 / CHANNELS
const WINDOW_BYTES = 2 ** 15
/** More pixels than the window holds. */
const CHAIN = 2 ** 14
const HASH_BITS = 15
const MOST_TRIES = 8
/** Of a match, only the last pixels are noted for later ones. */
const NOTED_PIXELS = 24
const NOWHERE = -CHAIN

/** By the hash of two pixels, where they were last seen; by place, where they were seen before that. */
const lastPair = new Int32Array(2 ** HASH_BITS)
const earlierPair = new Int32Array(CHAIN)
/** The same for one pixel, which is worth a match only if no pair is. */
const lastSingle = new Int32Array(2 ** HASH_BITS)

const hashOf = (value: number): number => Math.imul(value, 0x1e3779b1) >>> (32 - HASH_BITS)

function note(pixels: Int32Array, at: number): void {
  const pair = hashOf((pixels[at]! + Math.imul(pixels[at + 1]!, 0x2545f491)) | 0)
  earlierPair[at & (CHAIN - 1)] = lastPair[pair]!
  lastPair[pair] = at
  lastSingle[hashOf(pixels[at]!)] = at
}

/** How many pixels from `at` repeat those from `from`, within that one's row; or 0 if it is no more than `best`. */
function longer(
  pixels: Int32Array,
  width: number,
  at: number,
  from: number,
  best: number,
  most: number,
): number {
  if (best >= most || from < 0 || pixels[from + best] !== pixels[at + best]) return 0
  const limit = Math.min(most, width - (from % width))
  let length = 0
  while (length < limit && pixels[from + length] === pixels[at + length]) length++
  return length > best ? length : 0
}

/** Gives the step back that last served well. In a slanted gradient it goes on serving. */
function deflateRow(
  pixels: Int32Array,
  width: number,
  row: number,
  reach: number,
  known: number,
  blocks: Blocks,
): number {
  const end = (row + 1) * width
  let step = known
  blocks.zero()
  for (let at = row * width; at < end; ) {
    const most = Math.min(LONGEST_MATCH, end - at)
    let best = 0
    let from = 0
    for (let near = 0; near < 3; near++) {
      const place = at - (near === 0 ? 1 : near === 1 ? step : width)
      const length = longer(pixels, width, at, place, best, most)
      if (length === 0) continue
      best = length
      from = place
    }
    if (best < most && at + 1 < end) {
      const single = lastSingle[hashOf(pixels[at]!)]!
      note(pixels, at)
      let place = earlierPair[at & (CHAIN - 1)]!
      for (let tries = 0; tries < MOST_TRIES && at - place < reach; tries++) {
        const length = longer(pixels, width, at, place, best, most)
        if (length > 0) {
          best = length
          from = place
        }
        place = earlierPair[place & (CHAIN - 1)]!
      }
      if (best === 0 && at - single < reach && pixels[single] === pixels[at]) {
        best = 1
        from = single
      }
    }
    if (best === 0) {
      blocks.pixel(pixels[at++]!)
      continue
    }
    const back = at - from
    // Each row between them adds its filter byte.
    blocks.match(best * CHANNELS, back * CHANNELS + row - ((from / width) | 0))
    if (best > 3 && back !== 1 && back !== width) step = back
    const next = at + best
    for (at = Math.max(at + 1, next - (back === 1 ? 1 : NOTED_PIXELS)); at < next && at + 1 < end; at++)
      if (pixels[at] !== pixels[at + 1] || pixels[at] !== pixels[at - 1]) note(pixels, at)
    at = next
  }
  return step
}

/** An opaque bitmap as a PNG's unfiltered RGB rows, deflated. A row must be shorter than deflate's window. */
export function deflatePixels(bitmap: Bitmap): Uint8Array {
  const { width, height } = bitmap
  const pixels = pixelsOf(bitmap)
  const reach = Math.floor(((WINDOW_BYTES - 1) * width) / (width * CHANNELS + 1))
  const blocks = new Blocks()
  lastPair.fill(NOWHERE)
  lastSingle.fill(NOWHERE)
  for (let row = 0, step = 1; row < height; row++) step = deflateRow(pixels, width, row, reach, step, blocks)
  return blocks.finish()
}
