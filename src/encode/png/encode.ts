import { constants, deflateSync } from 'node:zlib'
import { cacheSection } from '../../isolate-cache.ts'
import { type Bitmap, pixelsOf } from '../../raster/bitmap.ts'
import { isOpaque } from '../../raster/blend.ts'
import type { Band, Composed } from '../../raster/composed.ts'
import { scratch } from '../../raster/scratch.ts'
import { type DeflatedBand, deflateBand, deflateRgbBand, joinBands } from './bands.ts'
import { COLOUR_TYPES, pngFile } from './file.ts'
import { bestFiltered } from './filter.ts'
import { indexRows } from './indexed.ts'
import { Palette } from './palette.ts'
import { packRows } from './truecolour.ts'

/** The lowest level at which a card of text is smaller than other renderers make it. */
const PALETTE_LEVEL = 4
/** With no palette, level 3 takes half as long and gives a third more. */
const TRUECOLOUR_LEVEL = 5
/** Bare backdrop is deflated once for all cards, and can afford more. */
const BACKDROP_LEVEL = 6

const WHITE = -1

const indexMemory = scratch()
const bareBands = cacheSection<DeflatedBand>('band ', ({ deflated }) => deflated.length)
/** With the colours that the band added to the palette; or with nothing, if they did not fit. */
const indexedBands = cacheSection<{ band?: DeflatedBand; added: number[] }>(
  'indices ',
  ({ band }) => band?.deflated.length ?? 0,
)

function indexedBand(card: Composed, band: Band, palette: Palette): DeflatedBand | undefined {
  const draw = (level: number): DeflatedBand | undefined => {
    const indices = indexMemory((card.width + 1) * (band.to - band.from))
    return indexRows(card.pixels(band), palette, indices) ? deflateBand(indices, level) : undefined
  }
  if (!band.key) return draw(PALETTE_LEVEL)
  const before = palette.colours()
  const key = `${band.key} ${before}`
  const known =
    indexedBands.get(key) ??
    indexedBands.put(key, { band: draw(BACKDROP_LEVEL), added: palette.colours().slice(before.length) })
  for (const colour of known.added) palette.indexOf(colour)
  return known.band
}

function indexedCard(card: Composed): Uint8Array | undefined {
  const palette = new Palette(card.flat ?? (card.opaque ? WHITE : 0))
  const deflated = new Map<Band, DeflatedBand>()
  // Bare bands go first, so that their indices do not depend on the text.
  for (const band of card.bands.toSorted((a, b) => Number(!a.key) - Number(!b.key))) {
    const rows = indexedBand(card, band, palette)
    if (!rows) return undefined
    deflated.set(band, rows)
  }
  const rows = joinBands(card.bands.map((band) => deflated.get(band)!))
  return pngFile(card, COLOUR_TYPES.indexed, [...palette.chunks(), ['IDAT', rows]])
}

function truecolourCard(card: Composed): Uint8Array {
  const [type, channels] = card.opaque ? [COLOUR_TYPES.rgb, 3 as const] : [COLOUR_TYPES.rgba, 4 as const]
  const deflated = card.bands.map((band) => {
    const rows = (): Uint8Array => packRows(card.pixels(band), channels)
    if (!band.key)
      return card.opaque ? deflateRgbBand(card.pixels(band)) : deflateBand(rows(), TRUECOLOUR_LEVEL)
    const key = `${channels} ${band.key}`
    return (
      bareBands.get(key) ??
      bareBands.put(key, deflateBand(bestFiltered(rows(), card.width * channels + 1), BACKDROP_LEVEL))
    )
  })
  return pngFile(card, type, [['IDAT', joinBands(deflated)]])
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
