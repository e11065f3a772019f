import { openPicture, pictureAt } from '../../pictures/picture.ts'
import { pixelsOf, straightened } from '../../raster/bitmap.ts'
import { type Colour, channelsOf, colourOf } from '../../raster/colour.ts'
import { isColourful } from './colours.ts'

const ICON_SIDE = 32
/** A speck of colour is not a logo's colour. */
const LEAST_PIXELS = 20

/** The commonest of a logo's colours, less its greys. It throws if the file is no picture. */
export async function colourOfLogo(src: string, file: Uint8Array): Promise<Colour | undefined> {
  const size = { width: ICON_SIDE, height: ICON_SIDE }
  const bitmap = await pictureAt(openPicture(src, file), size, {
    stretch: true,
    lettering: async (runs) => runs.map(() => []),
  })
  const colours = [...pixelsOf(bitmap)]
    .filter((pixel) => pixel >>> 24 >= 128)
    .map((pixel) => colourOf([0, 8, 16].map((shift) => (straightened(pixel) >> shift) & 255)))
    .filter(isColourful)
  const bins = new Map<string, Colour[]>()
  for (const colour of colours) {
    const bin = `${channelsOf(colour).map((channel) => channel >> 6)}`
    bins.set(bin, [...(bins.get(bin) ?? []), colour])
  }
  const [commonest = []] = [...bins.values()].sort((one, other) => other.length - one.length)
  return colours.length >= LEAST_PIXELS ? commonest.sort()[commonest.length >> 1] : undefined
}
