// What an outline is filled with. It is set before each `paintOutline`.
import { blendRow, scaledPixel, tintRow } from './blend'
import { setGradient, shadeGradient } from './gradient'
import { shadeTile } from './host'

enum Kind {
  Coverage = 0,
  Solid = 1,
  Gradient = 2,
  Tile = 3,
}

const PIECE_PIXELS = 2048
/** With room for a whole vector after its last pixel. */
const piece = memory.data(PIECE_PIXELS * 4 + 16)

let kind = Kind.Coverage
let colour = 0
let opacity: f64 = 1
let hides = false

/** A byte for each pixel, from 0 to 255. */
export function useCoverage(): void {
  kind = Kind.Coverage
}

export function useSolid(pixel: i32, share: f64): void {
  kind = Kind.Solid
  colour = pixel
  opacity = share
}

export function useGradient(
  numbers: usize,
  stops: i32,
  radial: bool,
  repeats: bool,
  share: f64,
  opaque: bool,
): void {
  kind = Kind.Gradient
  opacity = share
  hides = opaque
  setGradient(numbers, stops, radial, repeats)
}

export function useTile(share: f64): void {
  kind = Kind.Tile
  opacity = share
  hides = false
}

/** Paints a row from its column `from` up to `to`, covered by `shade` of 255. Its column 0 is the scene's `x`. */
export function paintSpan(row: usize, from: i32, to: i32, shade: i32, x: i32, y: i32): void {
  if (kind === Kind.Coverage) {
    for (; from < to; from++) store<u8>(row + from, shade)
    return
  }
  const strength = i32(opacity * shade + 0.5)
  if (kind === Kind.Solid) tintRow(row + from * 4, to - from, scaledPixel(colour, strength))
  else if (hides && shade === 255) shadeGradient(row + from * 4, to - from, x + from, y)
  else
    for (; from < to; from += PIECE_PIXELS) {
      const count = min(PIECE_PIXELS, to - from)
      if (kind === Kind.Tile) shadeTile(piece, count, x + from, y)
      else shadeGradient(piece, count, x + from, y)
      blendRow(row + from * 4, piece, count, strength)
    }
}
