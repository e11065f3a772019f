import type { Bitmap, Size } from './bitmap.ts'

/** The rows from `from` up to `to`. */
export interface Band {
  from: number
  to: number
  /** Equal for two bands only if their pixels are. A band of text has none: it is seldom seen again. */
  key?: string
}

/** A painted scene. Its pixels are valid until the next is composed, or the next `await`. */
export interface Composed extends Size {
  /** All the rows, from the top. */
  bands: Band[]
  /** Whether every pixel is. */
  opaque: boolean
  /** The lowest pixel that shows, if one colour lies under everything. */
  flat: number | undefined
  /** A band is painted only when it is asked for here, which a PNG seldom needs of all of them. */
  pixels(band?: Band): Bitmap
}
