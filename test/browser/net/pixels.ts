// The net's comparison. It counts pixels, not a share of them, so one misplaced comma fails a page.
import { mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import sharp from 'sharp'

/** Chromium smooths the edges of glyphs and curves in another way, which this blur and these levels allow for. */
const BLUR = 0.7
const MOST_LEVELS = 28
export const MOST_WRONG_PIXELS = 10

const onWhite = (png) => sharp(png).flatten({ background: 'white' })

/** Whether a level of `one` lies outside all that `other` has within `leeway` pixels. */
function isOutside(one, other, at, steps) {
  let [least, most] = [255, 0]
  for (const step of steps) {
    const level = other[at + step] ?? other[at]
    least = Math.min(least, level)
    most = Math.max(most, level)
  }
  return one[at] < least - MOST_LEVELS || one[at] > most + MOST_LEVELS
}

/** The pixels that differ, as a count and as a black-on-white map. `leeway` is 0 or 1 pixel. */
export async function wrongPixels(ours, theirs, { width, height }, leeway) {
  const [a, b] = await Promise.all([ours, theirs].map((png) => onWhite(png).blur(BLUR).raw().toBuffer()))
  const offsets = leeway ? [-1, 0, 1] : [0]
  const steps = offsets.flatMap((down) => offsets.map((across) => (down * width + across) * 3))
  const map = Buffer.alloc(width * height, 255)
  for (let at = 0; at < a.length; at++) {
    if (Math.abs(a[at] - b[at]) <= MOST_LEVELS) continue
    if (isOutside(a, b, at, steps) || isOutside(b, a, at, steps)) map[Math.floor(at / 3)] = 0
  }
  return { count: map.filter((level) => level === 0).length, map }
}

/** Writes our picture, Chromium's and the map of their differences, from left to right. */
export async function saveSideBySide(file, ours, theirs, map, { width, height }) {
  const GAP = 6
  const parts = [
    { input: await onWhite(ours).toBuffer() },
    { input: theirs },
    { input: map, raw: { width, height, channels: 1 } },
  ]
  mkdirSync(dirname(file), { recursive: true })
  await sharp({ create: { width: (width + GAP) * 3, height, channels: 3, background: 'magenta' } })
    .composite(parts.map((part, at) => ({ ...part, left: at * (width + GAP), top: 0 })))
    .png({ compressionLevel: 1 })
    .toFile(file)
}
