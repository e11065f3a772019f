import type { Rect, Size } from '../../raster/bitmap.ts'
import { free } from '../../raster/free.ts'
import { boundsUnder, IDENTITY, type Matrix, product } from '../../raster/matrix.ts'
import { allIn, make } from '../../svg/element.ts'
import { fitting, transformOf } from '../../svg/geometry.ts'
import { ROOT_FONT_SIZE } from '../../svg/units.ts'
import type { Drawn } from '../budget/card-budget.ts'
import { drawRaster } from '../decode.ts'
import { resize } from '../resize.ts'
import { paintMarkers } from './context-paint.ts'
import { CostEstimator } from './cost/estimator.ts'
import { cascade } from './css/cascade.ts'
import { demandsOf } from './demands.ts'
import { Embedded } from './embedded.ts'
import { expand } from './expand.ts'
import { type Context, Job } from './job.ts'
import type { Lettering } from './lettering.ts'
import { Allowance, parsingDemands, tooComplex, tooDeep } from './limits.ts'
import { parseSvg } from './parse.ts'
import { place } from './place.ts'
import { type SvgPicture, trimmedSize } from './read.ts'
import { render } from './render.ts'
import { resolve } from './resolve.ts'
import { outlineText } from './text.ts'

export interface SvgSetting extends Omit<Context, 'allowance'> {
  /** Its `currentColor`. */
  color: string
  stretch: boolean
  /** The part to show, in shares of the picture. */
  part?: Rect
}

/** Nanoseconds, by the estimate. */
const MOST_COST = 1.5e9
/** An SVG that needs more is drawn smaller and enlarged, down to this share of its size. */
const LEAST_RATIO = 0.2
const MOST_TRIES = 3
const DEEPEST_PICTURE = 4

/** From the view box to the canvas. */
function rootTransform(svg: SvgPicture, canvas: Size, { stretch, part }: SvgSetting): Matrix {
  const { width, height } = stretch ? svg : trimmedSize(svg)
  const page = { x: 0, y: 0, width, height }
  const shown = part ? boundsUnder([width, 0, 0, height, 0, 0], part) : page
  return product(
    fitting(shown, { ...canvas, x: 0, y: 0 }, stretch || part ? 'none' : 'slice'),
    fitting(svg.viewBox, page, svg.aspect),
  )
}

const counted =
  (lettering: Lettering, allowance: Allowance): Lettering =>
  async (runs) => {
    const clusters = await lettering(runs)
    for (const { glyphs } of clusters.flat())
      for (const { outline } of glyphs) allowance.spend('coordinates', outline.points.length)
    return clusters
  }

/** The document as groups of shapes and pictures, with nothing left to work out. */
async function simplified(svg: SvgPicture, color: string, job: Job) {
  const root = parseSvg(svg.text)
  await cascade(root, job)
  expand(root, job)
  paintMarkers(root, job)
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

async function drawWithin(
  svg: SvgPicture,
  wanted: Size,
  setting: SvgSetting,
  mostCost: number,
  outer: Allowance[],
): Promise<Omit<Drawn, 'notices'>> {
  const { memory, work } = setting.budget
  const parsing = parsingDemands(svg.text)
  let [isReduced, bytesATry] = [false, parsing.bytes]
  if (outer.length > DEEPEST_PICTURE) throw tooComplex(`pictures over ${DEEPEST_PICTURE} deep`)
  for (let [ratio, tries] = [1, 0]; ratio >= LEAST_RATIO && tries < MOST_TRIES; tries++) {
    const size = { width: Math.ceil(wanted.width * ratio), height: Math.ceil(wanted.height * ratio) }
    const visible = { ...size, x: 0, y: 0 }
    // What the earlier tries have left may not have been collected.
    memory.check(bytesATry * (tries + 1))
    work.spend(parsing.nanoseconds)
    const allowance = outer[0] ?? new Allowance(setting.budget)
    const job = new Job({ ...setting, allowance, lettering: counted(setting.lettering, allowance) })
    const elementsBefore = allowance.elements
    const { holder, embedded, background } = await simplified(svg, setting.color, job)
    holder.attributes.set('transform', transformOf(rootTransform(svg, size, setting)))
    const top = make('g', {}, [...(background ? [make('rect', { ...size, fill: background })] : []), holder])
    const estimate = new CostEstimator(job, embedded, ratio)
    estimate.countChildren(top, { matrix: IDENTITY, visible })

    const tree = { elements: allowance.elements - elementsBefore, characters: svg.text.length }
    const demands = demandsOf(estimate, tree, { size, wanted }, memory)
    // A small budget is no reason to draw smaller: each try costs time too.
    work.check(demands.nanoseconds)
    isReduced ||= demands.isCramped
    const excess = Math.max(estimate.nanoseconds / mostCost, demands.shareOfRoom)
    if (excess <= 1) {
      memory.check(demands.arrayBytes)
      work.spend(demands.nanoseconds)
      const plain = { ...setting, color: 'black', stretch: true, part: undefined }
      await embedded.fill(make('g', {}, [top, ...job.added]), async (content, each, among) => {
        const inner =
          content.kind === 'svg'
            ? await drawWithin(content, each, plain, mostCost / (2 * among), [...outer, allowance])
            : drawRaster(content, each, true, setting.budget)
        isReduced ||= inner.isReduced
        return inner.bitmap
      })
      const drawn = render(top, job, size, demands)
      const bitmap = ratio === 1 ? drawn : resize(drawn, visible, wanted)
      if (bitmap !== drawn) free(drawn.data)
      return { bitmap, isReduced }
    }
    bytesATry = parsing.bytes + allowance.bytes
    ratio *= 0.85 / Math.sqrt(excess)
  }
  throw tooComplex('more shapes, layers and filters than can be drawn in time')
}

/** An SVG's pixels at `size`. Unless it is stretched or a part is named, it is cropped evenly. */
export async function drawSvg(svg: SvgPicture, size: Size, setting: SvgSetting): Promise<Drawn> {
  try {
    const { bitmap, isReduced } = await drawWithin(svg, size, setting, MOST_COST, [])
    if (setting.notices.size === 0 && !bitmap.data.some(Boolean))
      setting.notices.add('is an SVG that shows nothing')
    return { bitmap, isReduced, notices: [...setting.notices] }
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep()
    throw error
  }
}
