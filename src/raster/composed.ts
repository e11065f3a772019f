import type { Bitmap, Size } from './bitmap.ts'

/** The rows from `from` up to `to`. If they hold nothing but the backdrop, `backdrop` names it. */
export interface Band {
  from: number
  to: number
  backdrop?: string
}

/** A painted scene. Its pixels are valid until the next is composed. */
export interface Composed extends Size {
  /** All the rows, from the top. */
  bands: Band[]
  /** The backdrop's pixel, if it is one colour. */
  flat: number | undefined
  /** Bare bands are painted only when they are asked for here, which a PNG seldom needs. */
  pixels(band?: Band): Bitmap
}
