import type { Size } from '../raster/bitmap.ts'

/** Why a card goes without a picture. The message finishes the sentence "The picture …". */
export class PictureFailure extends Error {
  override readonly name = 'PictureFailure'
}

/** A host has answered, with a status that is no success. */
export class HttpFailure extends PictureFailure {
  readonly status: number

  constructor(status: number) {
    super(`is missing: its host answered HTTP ${status}`)
    this.status = status
  }
}

export const LARGEST_PICTURE_BYTES = 10 * 2 ** 20
export const READ_FORMATS = 'PNG, JPEG, WebP, AVIF, GIF, BMP, ICO or SVG'

export const tooManyBytes = (limit: number = LARGEST_PICTURE_BYTES): PictureFailure =>
  new PictureFailure(`is too large: over ${limit / 2 ** 20} MB`)

export const tooManyPixels = ({ width, height }: Size): PictureFailure =>
  new PictureFailure(`is too large: ${width}x${height} pixels need more memory than a Worker has`)

export const tooBusy = (): PictureFailure =>
  new PictureFailure('found no room: the Worker is busy with other pictures')

export const unreadable = (): PictureFailure =>
  new PictureFailure(`is unreadable: not a sound ${READ_FORMATS} file`)
