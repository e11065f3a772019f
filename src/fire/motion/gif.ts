import { GIFEncoder } from 'gifenc/dist/gifenc.esm.js'
import type { Address } from 'viem'
import { freeSoon } from '../../raster/free.ts'
import type { Tier } from '../tiers.ts'
import { burnOf } from './burn.ts'
import { canvasOf } from './canvas.ts'
import { paintFrame } from './frame.ts'
import { BEATS } from './licks.ts'
import { paletteOf } from './palette.ts'

/** Enough for a palette of 32. */
const BITS_FOR_A_PIXEL = 5

/** An address's fire as a GIF that loops for ever. */
export function burningGif(address: Address, tier: Tier, size: number): Uint8Array {
  const burn = burnOf(address, tier)
  const { frames, hundredths } = burn.temper
  const canvas = canvasOf(size)
  const encoder = GIFEncoder({ initialCapacity: 500_000 })
  for (let frame = 0; frame < frames; frame++) {
    paintFrame(canvas, burn, (frame * BEATS) / frames)
    encoder.writeFrame(canvas.pixels, size, size, {
      palette: frame === 0 ? paletteOf(tier) : undefined,
      colorDepth: BITS_FOR_A_PIXEL,
      delay: hundredths * 10,
      transparent: true,
    })
  }
  encoder.finish()
  freeSoon(new Uint8Array(encoder.buffer))
  return encoder.bytes()
}
