import { readFileSync } from 'node:fs'
import satori from 'satori'
import sharp from 'sharp'
import { localResources } from '../../src/assets/folder.ts'
import { composeFrame } from '../../src/engine/compose-frame.ts'
import { FontSet } from '../../src/engine/fonts/font-set.ts'
import { TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import { Layout } from '../../src/engine/satori/layout/layout.ts'
import { pathOfRuns } from '../../src/engine/satori/text/text-run.ts'
import { frameTree } from '../../src/engine/tree/frame.ts'
import { Warnings } from '../../src/engine/warnings.ts'
import { compose } from '../../src/raster/compose.ts'
import { svgPath } from '../../src/raster/outline.ts'
import { rasterise } from '../../src/raster/rasterise.ts'
import { root } from '../support/bundle.ts'
import { packageFile } from '../support/fonts.ts'
import { difference } from '../support/images.ts'

const ITALICS = { 400: '400Regular_Italic', 700: '700Bold_Italic' }
const fonts = [400, 700].flatMap((weight) => [
  { name: 'Inter', weight, data: readFileSync(`${root}public${TYPE_FOLDER}/inter-0-${weight}.ttf`) },
  {
    name: 'Inter',
    weight,
    style: 'italic',
    data: packageFile(`@expo-google-fonts/inter/${ITALICS[weight]}/Inter_${ITALICS[weight]}.ttf`),
  },
])

/** The whole design through Satori and resvg, as everybody else draws it. Nothing if that traps resvg. */
export async function plainPixels(design, size) {
  return pixelsOfSvg(await satori(design, { ...size, fonts }))
}

/** The SVG of our own Satori, with its text as paths, painted whole by resvg. */
export async function resvgPixels(design, size) {
  const drawing = await frameTree(design, new Set())
  const card = { fonts: await FontSet.open('', localResources), warnings: new Warnings() }
  for (const weight of [400, 700]) card.fonts.letters('0', { weight })
  card.fonts.letters('0', { weight: 400, italic: true, browser: true })
  await card.fonts.load()
  const layout = new Layout(drawing, card, new Map())
  const svg = await layout.svg(drawing.page, size, false)
  return pixelsOfSvg(
    svg.replace(/(?<= d=")[ \d]*@[^"]*/g, (runs) => svgPath(pathOfRuns(layout.typesetter.runs(runs)), 'Z')),
  )
}

function pixelsOfSvg(written) {
  // Satori gives the shadow of a box the same id as that of its text. This tells them apart.
  const svg = written.replace(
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
