import { bytesAt, CANVAS_BYTES, canvasAddress, kernels } from '../../wasm/kernels.ts'
import { type Bitmap, blankBitmap, rowsOf, type Size } from './bitmap.ts'

/** The rows from `from` up to `to`. */
export interface Band {
  from: number
  to: number
  /** Equal for two bands only if their pixels are. A band of text has none: it is seldom seen again. */
  key?: string
}

/** As high as the blocks of a JPEG. */
const ROW_STEP = 16

/** Some rows, in as few parts as the canvas can each hold. */
export function slabsOf({ width, height }: Size, { from, to }: Band = { from: 0, to: height }): Band[] {
  const most = Math.floor(CANVAS_BYTES / (width * 4))
  const rows = to - from <= most || most < ROW_STEP ? most : most - (most % ROW_STEP)
  return Array.from({ length: Math.ceil((to - from) / rows) }, (_, index) => ({
    from: from + index * rows,
    to: Math.min(to, from + (index + 1) * rows),
  }))
}

/**
 * An image whose rows are painted onto the kernels' canvas when they are asked for, which a PNG seldom needs of all of
 * them. It is valid until the next is made, or the next `await`.
 */
export class Composed implements Size {
  readonly width: number
  readonly height: number
  /** All the rows, from the top. */
  readonly bands: Band[]
  /** The lowest pixel that shows, if one colour lies under everything. */
  flat: number | undefined
  readonly #paint: (at: number, rows: Band) => void
  /** 1 for each row that the canvas holds, if it has room for all. */
  readonly #painted: Uint8Array | undefined
  #opaque: boolean | undefined

  constructor(size: Size, bands: Band[], paint: (at: number, rows: Band) => void, opaque?: boolean) {
    this.width = size.width
    this.height = size.height
    this.bands = bands
    this.#paint = paint
    this.#painted = slabsOf(size).length === 1 ? new Uint8Array(size.height) : undefined
    this.#opaque = opaque
  }

  static of(bitmap: Bitmap): Composed {
    return new Composed(bitmap, slabsOf(bitmap), (at, rows) => {
      const { data } = rowsOf(bitmap, rows)
      bytesAt(at, data.length).set(data)
    })
  }

  /** Whether every pixel is. */
  get opaque(): boolean {
    this.#opaque ??= slabsOf(this).every((slab) =>
      kernels().isOpaque(this.read(slab), (slab.to - slab.from) * this.width),
    )
    return this.#opaque
  }

  /** The address of a band's or a slab's pixels, which lie there until others are asked for. */
  read({ from, to }: Band): number {
    const [canvas, painted] = [canvasAddress(), this.#painted]
    if (!painted) {
      this.#paint(canvas, { from, to })
      return canvas
    }
    for (let start = painted.indexOf(0, from); start >= 0 && start < to; start = painted.indexOf(0, start)) {
      const next = painted.indexOf(1, start)
      const end = next < 0 ? to : Math.min(to, next)
      this.#paint(canvas + start * this.width * 4, { from: start, to: end })
      painted.fill(1, start, end)
    }
    return canvas + from * this.width * 4
  }

  /** The same, for a caller that will change them. */
  take(rows: Band): number {
    const at = this.read(rows)
    this.#painted?.fill(0, rows.from, rows.to)
    return at
  }

  /** A copy of all the pixels. `straight` ones have their colour at full strength, as files hold it. */
  pixels(straight = false): Bitmap {
    const bitmap = blankBitmap(this.width, this.height)
    for (const slab of slabsOf(this)) {
      const [at, { data }] = [this.take(slab), rowsOf(bitmap, slab)]
      if (straight) kernels().straighten(at, data.length / 4)
      data.set(bytesAt(at, data.length))
    }
    return bitmap
  }
}
