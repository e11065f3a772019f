import { constants, deflateSync } from 'node:zlib'
import { shelf } from '../../isolate-cache.ts'
import { type Bitmap, pixelsOf } from '../bitmap.ts'
import { isOpaque } from '../blend.ts'
import type { Band, Composed } from '../composed.ts'
import { scratch } from '../scratch.ts'
import { type DeflatedBand, deflateBand, joinBands } from './bands.ts'
import { COLOUR_TYPES, pngFile } from './file.ts'
import { indexRows } from './indexed.ts'
import { Palette } from './palette.ts'
import { packRows } from './truecolour.ts'

/** The lowest level at which a card of text is smaller than other renderers make it. */
const PALETTE_LEVEL = 4
/** On three bytes a pixel, level 4 takes nearly twice as long. */
const TRUECOLOUR_LEVEL = 3
/** Bare backdrop is deflated once for all cards, and can afford more. */
const BACKDROP_LEVEL = 6

const indexMemory = scratch()
const bareBands = shelf<DeflatedBand>('band ', ({ deflated }) => deflated.length)

function bareBand(key: string, rows: () => Uint8Array): DeflatedBand {
  return bareBands.get(key) ?? bareBands.put(key, deflateBand(rows(), BACKDROP_LEVEL))
}

function indexedCard(card: Composed): Uint8Array | undefined {
  const { bands, flat } = card
  const stride = card.width + 1
  const indices = indexMemory(stride * card.height)
  const rows = ({ from, to }: Band): Uint8Array => indices.subarray(from * stride, to * stride)
  const isBlank = ({ backdrop }: Band): boolean => backdrop !== undefined && flat !== undefined
  const palette = new Palette(flat ?? pixelsOf(card.pixels(bands[0]))[0]!)
  // Text on a gradient overflows the palette within a few rows, so the bands with ink go first.
  const inkFirst = bands.toSorted((a, b) => Number(Boolean(a.backdrop)) - Number(Boolean(b.backdrop)))
  if (!inkFirst.every((band) => isBlank(band) || indexRows(card.pixels(band), palette, rows(band))))
    return undefined
  const deflated = bands.map((band) =>
    isBlank(band)
      ? bareBand(`${rows(band).length}`, () => rows(band).fill(0))
      : deflateBand(rows(band), PALETTE_LEVEL),
  )
  return pngFile(card, COLOUR_TYPES.indexed, [...palette.chunks(), ['IDAT', joinBands(deflated)]])
}

function truecolourCard(card: Composed): Uint8Array {
  const deflated = card.bands.map((band) => {
    const rows = (): Uint8Array => packRows(card.pixels(band), 3)
    return band.backdrop
      ? bareBand(`${band.from} ${band.to} ${band.backdrop}`, rows)
      : deflateBand(rows(), TRUECOLOUR_LEVEL)
  })
  return pngFile(card, COLOUR_TYPES.rgb, [['IDAT', joinBands(deflated)]])
}

/** A lossless PNG, with a palette if 256 colours do. */
export function encodeCardPng(card: Composed): Uint8Array {
  return indexedCard(card) ?? truecolourCard(card)
}

/** The same for any bitmap, translucent ones too. It is quickest for flat shapes, such as a fire's. */
export function encodePng(bitmap: Bitmap): Uint8Array {
  const palette = new Palette(pixelsOf(bitmap)[0]!)
  const indices = indexMemory((bitmap.width + 1) * bitmap.height)
  if (indexRows(bitmap, palette, indices)) {
    const deflated = deflateSync(indices, { strategy: constants.Z_RLE })
    return pngFile(bitmap, COLOUR_TYPES.indexed, [...palette.chunks(), ['IDAT', deflated]])
  }
  const [type, channels] = isOpaque(bitmap) ? [COLOUR_TYPES.rgb, 3 as const] : [COLOUR_TYPES.rgba, 4 as const]
  return pngFile(bitmap, type, [
    ['IDAT', deflateSync(packRows(bitmap, channels), { level: TRUECOLOUR_LEVEL })],
  ])
}
