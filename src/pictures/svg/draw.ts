import { withPixels } from '../../../wasm/resvg.ts'
import { emptyIsolateCache } from '../../isolate-cache.ts'
import { type Bitmap, blankBitmap, type Size } from '../../raster/bitmap.ts'
import { allIn, type Element, make, markupOf } from '../../svg/element.ts'
import { fitting, IDENTITY, type Matrix, product, transformOf, union } from '../../svg/geometry.ts'
import { ROOT_FONT_SIZE } from '../../svg/units.ts'
import { drawRaster } from '../decode.ts'
import { PictureFailure } from '../failure.ts'
import { HEAVY_BYTES } from '../formats/raster.ts'
import { resize } from '../resize.ts'
import { CostEstimator } from './cost/estimator.ts'
import { cascade } from './css/cascade.ts'
import { Embedded } from './embedded.ts'
import { expand } from './expand.ts'
import { type Context, Job } from './job.ts'
import { Allowance, tooComplex, tooDeep } from './limits.ts'
import { parseSvg } from './parse.ts'
import { place } from './place.ts'
import { type SvgPicture, trimmedSize } from './read.ts'
import { resolve } from './resolve.ts'
import { outlineText } from './text.ts'

export interface SvgSetting extends Omit<Context, 'allowance'> {
  /** Its `currentColor`. */
  color: string
  stretch: boolean
}

/** Nanoseconds, by the estimate. */
const MOST_COST = 1.5e9
/** For the canvas, the layers and the embedded pictures. */
const MOST_BYTES = 36 * 2 ** 20
/** An SVG that needs more is drawn smaller and enlarged, down to this share of its size. */
const LEAST_RATIO = 0.2
const MOST_TRIES = 3
/** Of markup, in our trees and resvg's. */
const BYTES_A_CHARACTER = 40
const DEEPEST_PICTURE = 4
/** As a PNG in the markup, decoded, and premultiplied. */
const EMBEDDED_BYTES_A_PIXEL = 12

/** From the view box to the canvas. */
function rootTransform(svg: SvgPicture, canvas: Size, stretch: boolean): Matrix {
  const { width, height } = stretch ? svg : trimmedSize(svg)
  const page = { x: 0, y: 0, width, height }
  return product(
    fitting(page, { ...canvas, x: 0, y: 0 }, stretch ? 'none' : 'slice'),
    fitting(svg.viewBox, page, svg.aspect),
  )
}

/** The document as groups of shapes and pictures, with nothing left to work out. */
async function simplified(svg: SvgPicture, color: string, job: Job) {
  const root = parseSvg(svg.text)
  await cascade(root, job)
  expand(root, job)
  root.name = 'g'
  if (root.attributes.has('transform') && !root.attributes.has('transform-origin'))
    root.attributes.set('transform-origin', 'center')
  const holder = make('g', { color }, [root])
  const groups = new Set(allIn(holder).filter(({ name }) => name === 'g'))
  const measured = resolve(holder, { fontSize: ROOT_FONT_SIZE, viewport: svg.viewBox, page: svg }, job)
  await outlineText(root, job)
  const embedded = new Embedded(root, job)
  place(measured, groups, job)
  return { holder, embedded, background: root.attributes.get('background-color') }
}

function render(top: Element, job: Job, size: Size, canvas: Size): Bitmap {
  const document = make('svg', { xmlns: 'http://www.w3.org/2000/svg', ...canvas }, [
    make('defs', {}, job.added),
    top,
  ])
  const [markup, bitmap] = [markupOf(document), blankBitmap(size.width, size.height)]
  try {
    withPixels(markup, ({ data }) => {
      for (let y = 0; y < size.height; y++)
        bitmap.data.set(
          data.subarray(y * canvas.width * 4, (y * canvas.width + size.width) * 4),
          y * size.width * 4,
        )
    })
  } catch (cause) {
    throw new PictureFailure('is an SVG that resvg cannot draw', { cause })
  }
  return bitmap
}

/** The least canvas that holds `size`, and from which resvg cuts no layer off. */
function canvasFor(size: Size, { layerBounds }: CostEstimator): Size {
  const { width, height } = union(layerBounds, { ...size, x: 0, y: 0 })!
  const side = (wanted: number, spanned: number): number =>
    Math.max(wanted, layerBounds ? Math.ceil(spanned / 2) + 4 : 0)
  return { width: side(size.width, width), height: side(size.height, height) }
}

async function drawWithin(
  svg: SvgPicture,
  wanted: Size,
  setting: SvgSetting,
  mostCost: number,
  outer: Allowance[],
): Promise<Bitmap> {
  if (outer.length > DEEPEST_PICTURE) throw tooComplex(`pictures over ${DEEPEST_PICTURE} deep`)
  for (let [ratio, tries] = [1, 0]; ratio >= LEAST_RATIO && tries < MOST_TRIES; tries++) {
    const size = { width: Math.ceil(wanted.width * ratio), height: Math.ceil(wanted.height * ratio) }
    const visible = { ...size, x: 0, y: 0 }
    const job = new Job({ ...setting, allowance: outer[0] ?? new Allowance() })
    const { holder, embedded, background } = await simplified(svg, setting.color, job)
    holder.attributes.set('transform', transformOf(rootTransform(svg, size, setting.stretch)))
    const top = make('g', {}, [...(background ? [make('rect', { ...size, fill: background })] : []), holder])
    const estimate = new CostEstimator(job, embedded, ratio)
    estimate.countChildren(top, { matrix: IDENTITY, visible })

    const canvas = canvasFor(size, estimate)
    const bytes =
      estimate.peakBytes + canvas.width * canvas.height * 4 + embedded.pixels * EMBEDDED_BYTES_A_PIXEL
    const excess = Math.max(estimate.nanoseconds / mostCost, bytes / MOST_BYTES)
    if (excess <= 1) {
      if (bytes + svg.text.length * BYTES_A_CHARACTER > HEAVY_BYTES) emptyIsolateCache()
      const plain = { ...setting, color: 'black', stretch: true }
      await embedded.fill(make('g', {}, [top, ...job.added]), async (content, each, among) =>
        content.kind === 'svg'
          ? drawWithin(content, each, plain, mostCost / (2 * among), [...outer, job.allowance])
          : drawRaster(content, each, true),
      )
      const bitmap = render(top, job, size, canvas)
      return ratio === 1 ? bitmap : resize(bitmap, visible, wanted)
    }
    ratio *= 0.85 / Math.sqrt(excess)
  }
  throw tooComplex('more shapes, layers and filters than can be drawn in time')
}

/** An SVG's pixels at `size`. Unless it is stretched, it is cropped evenly. */
export async function drawSvg(svg: SvgPicture, size: Size, setting: SvgSetting): Promise<Bitmap> {
  try {
    const bitmap = await drawWithin(svg, size, setting, MOST_COST, [])
    if (setting.notices.size === 0 && !bitmap.data.some(Boolean))
      setting.notices.add('is an SVG that shows nothing')
    return bitmap
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep()
    throw error
  }
}
