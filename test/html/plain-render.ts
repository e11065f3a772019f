import { readFileSync } from 'node:fs'
import satori from 'satori'
import sharp from 'sharp'
import { localResources } from '../../src/assets/folder.ts'
import { composeFrame } from '../../src/engine/compose-frame.ts'
import { TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import { frameTree } from '../../src/engine/tree/frame.ts'
import { compose } from '../../src/raster/compose.ts'
import { rasterise } from '../../src/raster/rasterise.ts'
import { root } from '../support/bundle.ts'
import { difference } from '../support/images.ts'

const fonts = [400, 700].map((weight) => ({
  name: 'Inter',
  weight,
  data: readFileSync(`${root}public${TYPE_FOLDER}/inter-0-${weight}.ttf`),
}))

/** The whole design through Satori and resvg, as everybody else draws it. Nothing if that traps resvg. */
export async function plainPixels(design, size) {
  // Satori gives the shadow of a box the same id as that of its text. This tells them apart.
  const svg = (await satori(design, { ...size, fonts })).replace(
    /<filter id="(satori_s-[^"]+)"((?:(?!<\/filter>).)*<\/filter><\/defs><g mask="[^"]+" filter="url\(#)\1/g,
    '<filter id="box-$1"$2box-$1',
  )
  try {
    return rasterise(svg).data
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) return undefined
    throw error
  }
}

export const sceneOfHtml = async (design, size) =>
  (await composeFrame((without) => frameTree(design, without), size, localResources.pictures, localResources))
    .scene

export const ourPixels = async (design, size) =>
  compose(await sceneOfHtml(design, size))
    .pixels()
    .data.slice()

/** In levels of 255, once both are blurred by 1.5 px: glyphs lie on a grid, and edges are smoothed in another way. */
export async function gap(one, other, size) {
  const blurred = (data) =>
    sharp(data, { raw: { ...size, channels: 4 } })
      .blur(1.5)
      .raw()
      .toBuffer()
  return difference(await blurred(one), await blurred(other))
}
