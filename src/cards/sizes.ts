import type { Size } from '../raster/bitmap.ts'

export const sizes = {
  og: { width: 1200, height: 630 },
  linkedin: { width: 1200, height: 627 },
  x: { width: 1200, height: 600 },
  farcaster: { width: 1200, height: 800 },
  square: { width: 1200, height: 1200 },
  pin: { width: 1200, height: 1800 },
  story: { width: 1080, height: 1920 },
} as const satisfies Record<string, Size>

export type SizeName = keyof typeof sizes

export type CardSize = SizeName | Size

export const pixelsOf = (size: CardSize): Size => (typeof size === 'string' ? sizes[size] : size)

/** The size of a card that names none. */
export function defaultSizeOf(template: string | undefined): SizeName {
  return template === 'pin' ? 'pin' : 'og'
}
