import { crc32 } from 'node:zlib'
import { type Bitmap, blankBitmap, pixelsOf, straightened } from '../raster/bitmap.ts'
import { pixelOf, scaled } from '../raster/blend.ts'
import { type Colour, contrast, mixColours } from '../raster/colour.ts'

/** What a logo needs in order to be seen. */
export type Remedy = { kind: 'recolour'; bitmap: Bitmap } | { kind: 'plate'; colour: Colour; ink: Colour }

/** The WCAG ratio below which a logo's colour is lost on its ground. Brand yellows on white have about this. */
const LEAST_CONTRAST = 1.5
/** On a dark ground the ratio flatters: navy on near-black has 2, and is hard to see. */
const LEAST_CONTRAST_ON_DARK = 2.3
/** A colour that differs so much from its ground in some channel shows by its hue, as pure blue does on black. */
const VIVID = 150
/** A logo is hard to see when this share of its outline is lost. */
const LOST_SHARE = 0.25
/** How far, in any channel, the pixels of a one-colour logo may stray, and what share of them may stray further. */
const [SAME_COLOUR, STRAY_SHARE] = [40, 0.01]
/** WCAG's ratio for graphics. */
const INK_CONTRAST = 3
/** A lost piece that borders what shows along this much of its bare edge is a ground or an outline, and no loss. */
const BORDERED_SHARE = 0.4
/** A plate must leave less than this share of the loss: black beside white loses as much on any plate. */
const LEFT_BY_PLATE = 0.7
const SOLID = 128
const PLATES = ['#f4f5f7', '#1b1d24']

const LIGHT = Float32Array.from({ length: 256 }, (_, value) => ((value / 255 + 0.055) / 1.055) ** 2.4)

const luminance = (pixel: number): number =>
  0.2126 * LIGHT[pixel & 255]! + 0.7152 * LIGHT[(pixel >> 8) & 255]! + 0.0722 * LIGHT[(pixel >> 16) & 255]!

function distance(one: number, other: number): number {
  const gap = (shift: number): number => Math.abs(((one >> shift) & 255) - ((other >> shift) & 255))
  return Math.max(gap(0), gap(8), gap(16))
}

function shows(colour: number, ground: number): boolean {
  const [a, b] = [luminance(colour) + 0.05, luminance(ground) + 0.05]
  return (
    Math.max(a / b, b / a) >= (b < 0.2 ? LEAST_CONTRAST_ON_DARK : LEAST_CONTRAST) ||
    distance(colour, ground) >= VIVID
  )
}

/**
 * The share of a logo's outline that is lost: of its edges against transparency and between its own colours, those
 * with nothing on either side that shows. A dark tile with a bright mark has a lost rim, and still is seen.
 */
function lostShare({ width, height }: Bitmap, pixels: Int32Array, groundAt: (at: number) => number): number {
  const [CLEAR, LOST, SHOWN] = [0, 1, 2]
  const states = Uint8Array.from(pixels, (pixel, at) =>
    pixel >>> 24 < SOLID ? CLEAR : shows(straightened(pixel), groundAt(at)) ? SHOWN : LOST,
  )
  const seen = new Uint8Array(states.length)
  let [lost, shown] = [0, 0]
  for (let start = 0; start < states.length; start++) {
    if (states[start] === CLEAR || seen[start]) continue
    let [bare, bordered] = [0, 0]
    seen[start] = 1
    for (const pending = [start]; pending.length > 0; ) {
      const at = pending.pop()!
      const x = at % width
      for (const next of [x > 0 ? at - 1 : -1, x < width - 1 ? at + 1 : -1, at - width, at + width]) {
        const state = next < 0 || next >= width * height ? CLEAR : states[next]
        if (state === CLEAR) bare++
        else if (state !== states[start]) bordered++
        else if (!seen[next]) {
          seen[next] = 1
          pending.push(next)
        }
      }
    }
    if (states[start] === SHOWN) shown += bare + bordered
    else if (bordered < bare * BORDERED_SHARE) lost += bare
  }
  return lost / (lost + shown || 1)
}

function hasOneColour(pixels: Int32Array): boolean {
  const solid = pixels.filter((pixel) => pixel >>> 24 >= SOLID).map(straightened)
  const usual = solid.toSorted()[solid.length >> 1] ?? 0
  return solid.filter((pixel) => distance(pixel, usual) > SAME_COLOUR).length <= solid.length * STRAY_SHARE
}

function colourOf(pixel: number): Colour {
  return `#${[0, 8, 16].map((shift) => ((pixel >> shift) & 255).toString(16).padStart(2, '0')).join('')}`
}

const strongestOn = (ground: Colour): Colour =>
  PLATES.toSorted((a, b) => contrast(b, ground) - contrast(a, ground))[0]!

function findRemedy(logo: Bitmap, behind: Bitmap, ink: Colour | undefined): Remedy | undefined {
  const [pixels, ground] = [pixelsOf(logo), pixelsOf(behind)]
  const lost = lostShare(logo, pixels, (at) => ground[at]!)
  if (lost < LOST_SHARE) return undefined
  const middle = colourOf(ground[(behind.height >> 1) * behind.width + (behind.width >> 1)]!)
  if (hasOneColour(pixels) && pixels.some((pixel) => pixel >>> 24 < SOLID))
    return {
      kind: 'recolour',
      bitmap: recoloured(logo, ink && contrast(ink, middle) >= INK_CONTRAST ? ink : strongestOn(middle)),
    }
  const plates = PLATES.map((plate) => {
    // A little of the card's own colour keeps the plate quiet.
    const colour = mixColours(plate, middle, 0.06)
    const pixel = pixelOf(colour)
    return { colour, lost: lostShare(logo, pixels, () => pixel) }
  })
  const best = plates.sort((a, b) => a.lost - b.lost)[0]!
  return best.lost < lost * LEFT_BY_PLATE
    ? { kind: 'plate', colour: best.colour, ink: strongestOn(best.colour) }
    : undefined
}

function recoloured(logo: Bitmap, colour: Colour): Bitmap {
  const [result, ink] = [blankBitmap(logo.width, logo.height), pixelOf(colour)]
  pixelsOf(result).set(pixelsOf(logo).map((pixel) => scaled(ink, pixel >>> 24)))
  return result
}

/** A site's logo meets the same ground on card after card. */
const latest = new WeakMap<Bitmap, { key: string; remedy: Remedy | undefined }>()

/** What makes a logo stand out from `behind`, a bitmap of its size. `ink` is the colour that a one-colour logo may take. */
export function remedyFor(logo: Bitmap, behind: Bitmap, ink: Colour | undefined): Remedy | undefined {
  const key = `${crc32(behind.data)} ${ink}`
  if (latest.get(logo)?.key !== key) latest.set(logo, { key, remedy: findRemedy(logo, behind, ink) })
  return latest.get(logo)!.remedy
}
