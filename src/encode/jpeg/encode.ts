import { emitted, kernels, withCopy } from '../../../wasm/kernels.ts'
import type { Bitmap } from '../../raster/bitmap.ts'
import { Composed, slabsOf } from '../../raster/composed.ts'
import { freeSoon } from '../../raster/free.ts'
import { quantisationSteps, quantisers, ZIGZAG } from './tables.ts'

// Our own, because the WASM encoders on npm do not fit a Worker: docs/performance.md has the figures.

/** From here on, halved chroma would be most of the error. */
const FULL_CHROMA_QUALITY = 80
/** The codes are fitted to one row of squares in this many. */
const SAMPLED_ROW = 4

const segment = (marker: number, data: Iterable<number>): number[] => {
  const bytes = [...data]
  return [0xff, marker, (bytes.length + 2) >> 8, bytes.length + 2, ...bytes]
}

function header({ width, height }: Composed, side: number, steps: number[][], codes: Uint8Array): number[] {
  const luma = side === 16 ? 0x22 : 0x11
  return [
    ...[0xff, 0xd8],
    ...segment(0xe0, [...new TextEncoder().encode('JFIF\0'), 1, 1, 0, 0, 1, 0, 1, 0, 0]),
    ...segment(
      0xdb,
      steps.flatMap((table, id) => [id, ...ZIGZAG.map((index) => table[index]!)]),
    ),
    ...segment(0xc0, [8, height >> 8, height, width >> 8, width, 3, 1, luma, 0, 2, 0x11, 1, 3, 0x11, 1]),
    ...segment(0xc4, codes),
    ...segment(0xda, [3, 1, 0x00, 2, 0x11, 3, 0x11, 0, 63, 0]),
  ]
}

function scan(image: Composed, factors: number, side: number, rowStep: number): void {
  kernels().startScan(factors)
  for (const slab of slabsOf(image)) {
    const [at, rows] = [image.read(slab), slab.to - slab.from]
    for (let top = 0; top < rows; top += side * rowStep)
      kernels().scanRow(at + top * image.width * 4, image.width, rows - top, side)
  }
}

/** A baseline JPEG of an opaque image, at a `quality` from 1 to 100. */
export function encodeJpeg(pixels: Composed | Bitmap, quality: number): Uint8Array {
  const image = pixels instanceof Composed ? pixels : Composed.of(pixels)
  const steps = quantisationSteps(quality)
  const side = quality < FULL_CHROMA_QUALITY ? 16 : 8
  return withCopy(new Float32Array([...steps.flatMap(quantisers), ...ZIGZAG]), (factors) => {
    kernels().startCounting()
    scan(image, factors, side, SAMPLED_ROW)
    const head = header(image, side, steps, emitted(kernels().emitCodes))
    const body = emitted(() => {
      scan(image, factors, side, 1)
      kernels().finishScan()
    })
    const file = new Uint8Array(head.length + body.length + 2)
    file.set(head)
    file.set(freeSoon(body), head.length)
    file.set([0xff, 0xd9], file.length - 2)
    return file
  })
}
