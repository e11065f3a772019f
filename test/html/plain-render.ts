import { readFileSync } from 'node:fs'
import satori from 'satori'
import sharp from 'sharp'
import { localResources } from '../../src/assets/folder.ts'
import { composeFrame } from '../../src/engine/compose-frame.ts'
import { FontSet } from '../../src/engine/fonts/font-set.ts'
import { TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import { settled } from '../../src/engine/satori/layout/settle.ts'
import { pathOfRun } from '../../src/engine/text/paint/glyph-run.ts'
import { frameTree } from '../../src/engine/tree/frame.ts'
import { Warnings } from '../../src/engine/warnings.ts'
import { compose } from '../../src/raster/compose.ts'
import { boundsUnder } from '../../src/raster/matrix.ts'
import { svgPath } from '../../src/raster/outline.ts'
import { boundsOf } from '../../src/raster/path.ts'
import { rasterise } from '../../src/raster/rasterise.ts'
import { grown, intersection, isEmpty, union } from '../../src/raster/rect.ts'
import { readTransform } from '../../src/svg/transform.ts'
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

/** Text as SVG's own paths and filters. */
function svgOfInk({ marks, shadows }, id, isClip, isShown) {
  const paint = (name, { colour, opacity }) => `${name}="${colour}" ${name}-opacity="${opacity}"`
  const paths = (only) =>
    marks
      .map(({ run, path = pathOfRun(run), clips, tint, stroke }, at) => {
        const clip =
          clips && !isClip ? `<clipPath id="${id}-c${at}"><path d="${svgPath(clips, 'Z')}"/></clipPath>` : ''
        const edge =
          stroke &&
          `${paint('stroke', only ?? stroke.tint)} stroke-width="${stroke.width}" stroke-linejoin="${stroke.join}"`
        const order = stroke?.isUnderFill ? 'paint-order="stroke"' : ''
        return `${clip}<path ${clip && `clip-path="url(#${id}-c${at})"`} d="${svgPath(path, 'Z')}" ${paint('fill', only ?? tint)} ${edge ?? ''} ${order} TRANSFORM/>`
      })
      .join('')
  if (isClip) return paths()
  const cast = shadows.toReversed().map(({ x, y, blur, tint }, at) => {
    const area = grown(union(marks.map(({ run, path = pathOfRun(run) }) => boundsOf(path))), blur * 2 + 4)
    // resvg traps on a group that lies wholly off the canvas.
    if (!isShown({ ...area, x: area.x + x, y: area.y + y })) return ''
    const filter = `<filter id="${id}-${at}" filterUnits="userSpaceOnUse" x="${area.x}" y="${area.y}" width="${area.width}" height="${area.height}" color-interpolation-filters="sRGB"><feGaussianBlur stdDeviation="${blur / 2}"/></filter>`
    return `${filter}<g transform="translate(${x} ${y})" opacity="${tint.opacity}" filter="url(#${id}-${at})">${paths({ ...tint, opacity: 1 })}</g>`
  })
  return `<g TRANSFORM>${[...cast, paths()].join('').replaceAll('TRANSFORM', '')}</g>`
}

/** The SVG of our own Satori, with its text as paths, painted whole by resvg. */
export async function resvgPixels(design, size) {
  const drawing = await frameTree(design, new Set())
  const card = { fonts: await FontSet.open('', localResources), warnings: new Warnings() }
  const [layout, svg] = await settled(drawing, size, card, false)
  const window = { x: 0, y: 0, ...size }
  return pixelsOfSvg(
    svg.replace(/<ink n="(\d+)"([^>]*)\/>/g, (_, number, transform, at) => {
      const isClip = svg.lastIndexOf('<clipPath', at) > svg.lastIndexOf('</clipPath>', at)
      const matrix = readTransform(/"(.*)"/.exec(transform)?.[1] ?? '')
      const isShown = (rect) => !isEmpty(intersection(boundsUnder(matrix, grown(rect, -3)), window))
      const { inks } = layout.typesetter.drawings.contentOf(Number(number), { matrix, window }, window)
      return inks
        .map((ink) => svgOfInk(ink, `ink-${at}`, isClip, isShown).replaceAll('TRANSFORM', transform))
        .join('')
    }),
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
