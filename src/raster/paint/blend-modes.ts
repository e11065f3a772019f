import { scaled } from '../blend.ts'

// The formulas of https://www.w3.org/TR/compositing-1/#blending, on channels from 0 to 1.

type Channels = [red: number, green: number, blue: number]
export type BlendMode = (under: Channels, over: Channels) => Channels

const each =
  (mix: (under: number, over: number) => number): BlendMode =>
  (under, over) => [mix(under[0], over[0]), mix(under[1], over[1]), mix(under[2], over[2])]

const screen = (a: number, b: number): number => a + b - a * b
const hardLight = (under: number, over: number): number =>
  over <= 0.5 ? under * 2 * over : screen(under, 2 * over - 1)

function softLight(under: number, over: number): number {
  if (over <= 0.5) return under - (1 - 2 * over) * under * (1 - under)
  return (
    under +
    (2 * over - 1) * ((under <= 0.25 ? ((16 * under - 12) * under + 4) * under : Math.sqrt(under)) - under)
  )
}

const lightOf = ([red, green, blue]: Channels): number => 0.3 * red + 0.59 * green + 0.11 * blue
const spreadOf = (colour: Channels): number => Math.max(...colour) - Math.min(...colour)

function withLight(colour: Channels, light: number): Channels {
  const own = lightOf(colour)
  const [below, above] = [own - Math.min(...colour), Math.max(...colour) - own]
  const room = Math.min(1, below > 0 ? light / below : 1, above > 0 ? (1 - light) / above : 1)
  return colour.map((channel) => light + (channel - own) * room) as Channels
}

function withSpread(colour: Channels, spread: number): Channels {
  const [least, own] = [Math.min(...colour), spreadOf(colour)]
  return colour.map((channel) => own && ((channel - least) * spread) / own) as Channels
}

export const BLEND_MODES: ReadonlyMap<string, BlendMode> = new Map<string, BlendMode>([
  ['multiply', each((a, b) => a * b)],
  ['screen', each(screen)],
  ['overlay', each((under, over) => hardLight(over, under))],
  ['darken', each(Math.min)],
  ['lighten', each(Math.max)],
  ['color-dodge', each((under, over) => under && Math.min(1, under / (1 - over)))],
  ['color-burn', each((under, over) => (under === 1 ? 1 : 1 - Math.min(1, (1 - under) / over)))],
  ['hard-light', each(hardLight)],
  ['soft-light', each(softLight)],
  ['difference', each((a, b) => Math.abs(a - b))],
  ['exclusion', each((a, b) => a + b - 2 * a * b)],
  ['plus-lighter', each((a, b) => Math.min(1, a + b))],
  ['hue', (under, over) => withLight(withSpread(over, spreadOf(under)), lightOf(under))],
  ['saturation', (under, over) => withLight(withSpread(under, spreadOf(over)), lightOf(under))],
  ['color', (under, over) => withLight(over, lightOf(under))],
  ['luminosity', (under, over) => withLight(under, lightOf(over))],
])

function plainChannels(pixel: number): Channels {
  const alpha = pixel >>> 24
  return [
    Math.min(1, (pixel & 0xff) / alpha),
    Math.min(1, ((pixel >> 8) & 0xff) / alpha),
    Math.min(1, ((pixel >> 16) & 0xff) / alpha),
  ]
}

/** One premultiplied pixel laid over another. */
function blended(mode: BlendMode, under: number, over: number): number {
  const below = (under >>> 24) / 255
  const above = (over >>> 24) / 255
  if (below === 0 || above === 0) return below ? under : over
  const mixed = mode(plainChannels(under), plainChannels(over))
  const alpha = Math.round((above + below - above * below) * 255)
  let pixel = alpha << 24
  for (let channel = 0, shift = 0; channel < 3; channel++, shift += 8) {
    const apart = ((over >> shift) & 0xff) * (1 - below) + ((under >> shift) & 0xff) * (1 - above)
    pixel |= Math.min(alpha, Math.round(apart + above * below * mixed[channel]! * 255)) << shift
  }
  return pixel
}

/** Lays one row of pixels over another, at a `strength` of up to 255. */
export function blendRow(mode: BlendMode, pixels: Int32Array, source: Int32Array, strength: number): void {
  for (let at = 0, under = 0, over = 0, mixed = 0; at < pixels.length; at++) {
    if (pixels[at] !== under || source[at] !== over) {
      under = pixels[at]!
      over = source[at]!
      mixed = blended(mode, under, scaled(over, strength))
    }
    pixels[at] = mixed
  }
}
