import { bytesAt, kernels, withMemory } from '../../../wasm/kernels.ts'
import { cacheSection } from '../../isolate-cache.ts'
import type { Rect } from '../bitmap.ts'
import { free } from '../free.ts'
import { fillOutline } from '../kernel-outline.ts'
import type { Outline } from '../outline.ts'

/** How much of each pixel a glyph covers, 0 to 255, in a rectangle relative to its origin. */
export interface Coverage extends Rect {
  alpha: Uint8Array
}

const coverages = cacheSection<Coverage>(
  'coverage ',
  ({ alpha }) => alpha.length,
  ({ alpha }) => free(alpha),
)

// Not through resvg: a document for each glyph costs several times the drawing, and a Han title is mostly new glyphs.
function draw(outline: Outline, size: number, shift: number): Coverage {
  const [x, y] = [Math.floor(outline.left * size + shift), Math.floor(outline.top * size)]
  const [width, height] = [Math.ceil(outline.right * size + shift) - x, Math.ceil(outline.bottom * size) - y]
  const alpha = withMemory(width * height, (at) => {
    bytesAt(at, width * height).fill(0)
    kernels().useCoverage()
    fillOutline(outline, size, false, { x: x - shift, y, width, height }, at, width)
    return bytesAt(at, width * height).slice()
  })
  return { x, y, width, height, alpha }
}

/** `shift` is how far into its pixel the glyph starts. The result is valid until anything else is cached. */
export function coverageOf(outline: Outline, size: number, shift = 0): Coverage {
  const key = `${outline.id} ${size} ${shift}`
  return coverages.get(key) ?? coverages.put(key, draw(outline, size, shift))
}
