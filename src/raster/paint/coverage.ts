import { cacheSection } from '../../isolate-cache.ts'
import type { Rect } from '../bitmap.ts'
import { free } from '../free.ts'
import { forEachLine, type Outline } from '../outline.ts'
import { scratch } from '../scratch.ts'
import { addLine, shadeOf } from './area.ts'

/** How much of each pixel a glyph covers, 0 to 255, in a rectangle relative to its origin. */
export interface Coverage extends Rect {
  alpha: Uint8Array
}

const coverages = cacheSection<Coverage>(
  'coverage ',
  ({ alpha }) => alpha.length,
  ({ alpha }) => free(alpha),
)
const changeMemory = scratch()

function sumRow(changes: Float32Array, start: number, alpha: Uint8Array, from: number, to: number): void {
  let covered = 0
  let shade = 0
  for (let at = from, change = start; at < to; at++, change++) {
    if (changes[change] !== 0) {
      covered += changes[change]!
      shade = shadeOf(covered)
    }
    alpha[at] = shade
  }
}

// Not through resvg: a document for each glyph costs several times the drawing, and a Han title is mostly new glyphs.
function draw(outline: Outline, size: number, shift: number): Coverage {
  const [x, y] = [Math.floor(outline.left * size + shift), Math.floor(outline.top * size)]
  const [width, height] = [Math.ceil(outline.right * size + shift) - x, Math.ceil(outline.bottom * size) - y]
  const stride = width + 2
  const changes = new Float32Array(
    changeMemory(stride * (height + 1) * 4).buffer,
    0,
    stride * (height + 1),
  ).fill(0)
  forEachLine(outline, size, (x0, y0, x1, y1) =>
    addLine(changes, stride, x0 + shift - x, Math.max(0, y0 - y), x1 + shift - x, Math.max(0, y1 - y)),
  )
  const alpha = new Uint8Array(width * height)
  for (let row = 0; row < height; row++) sumRow(changes, row * stride, alpha, row * width, (row + 1) * width)
  return { x, y, width, height, alpha }
}

/** `shift` is how far into its pixel the glyph starts. The result is valid until anything else is cached. */
export function coverageOf(outline: Outline, size: number, shift = 0): Coverage {
  const key = `${outline.id} ${size} ${shift}`
  return coverages.get(key) ?? coverages.put(key, draw(outline, size, shift))
}
