export const MEDIA_TYPES = {
  png: 'image/png',
  jpeg: 'image/jpeg',
  webp: 'image/webp',
  svg: 'image/svg+xml',
  gif: 'image/gif',
  pdf: 'application/pdf',
} as const

export type Format = keyof typeof MEDIA_TYPES

/** Those that a page can show. */
export const PICTURE_FORMATS: readonly Format[] = ['png', 'jpeg', 'webp', 'svg']
/** Those that a card can have. */
export const FORMATS: readonly Format[] = [...PICTURE_FORMATS, 'pdf']

/** An encoded image. */
export interface Image {
  bytes: Uint8Array
  format: Format
  /** What the image had to do without, and why. Such an image is not kept. */
  warnings?: string[]
  /** What it lacks for good, such as a character that no font has. Such an image is kept all the same. */
  notices?: string[]
}
