import { type Matrix, product, rotation, translation } from '../../raster/matrix.ts'
import { type Element, inherited, numberIn, numberOf, shareIn } from '../../svg/element.ts'
import { ROOT_FONT_SIZE } from '../../svg/units.ts'
import type { Job } from './job.ts'
import type { SetCluster } from './lettering.ts'
import { trackOf } from './text-path.ts'
import type { SvgTextSpan } from './text-spans.ts'

/** A cluster, and the transform from its ems to the text's own space. */
export interface Placed {
  cluster: SetCluster
  element: Element
  matrix: Matrix
}

interface Letter extends Omit<Placed, 'matrix'> {
  x: number
  y: number
  size: number
  degrees: number
  squeeze: number
}

/** How far each of CSS's baselines lies above the alphabetic one, in ems, in a usual font. */
const BASELINES = new Map(
  Object.entries({
    middle: 0.27,
    central: 0.36,
    mathematical: 0.48,
    hanging: 0.77,
    'text-before-edge': 0.96,
    'text-after-edge': -0.24,
    ideographic: -0.24,
  }),
)

const sizeOf = (element: Element | undefined): number =>
  numberIn(inherited(element, 'font-size'), ROOT_FONT_SIZE)

function dropOf(element: Element): number {
  const baseline =
    element.attributes.get('alignment-baseline') ?? inherited(element, 'dominant-baseline') ?? ''
  const raise = element.attributes.get('baseline-shift') ?? ''
  const ems = raise === 'super' ? 0.4 : raise === 'sub' ? -0.3 : shareIn(raise)
  const raised = /^su|%$|em$/.test(raise) ? ems * sizeOf(element.parent) : numberIn(raise)
  return (BASELINES.get(baseline) ?? 0) * sizeOf(element) - raised
}

function closest(element: Element | undefined, test: (element: Element) => boolean): Element | undefined {
  return !element || test(element)
    ? element
    : element.name === 'text'
      ? undefined
      : closest(element.parent, test)
}

const pathAround = (element: Element): Element | undefined =>
  closest(element, ({ name }) => name === 'textPath')
const endOf = ({ x, cluster, size, squeeze }: Letter): number => x + cluster.advance * size * squeeze

/** Spreads or squeezes a chunk to its `textLength`. */
function fitLength(letters: Letter[], textLength: Element): void {
  const [first, last] = [letters[0]!, letters.at(-1)!]
  const [start, natural, wanted] = [first.x, endOf(last) - first.x, numberOf(textLength, 'textLength')]
  const scalesGlyphs = textLength.attributes.get('lengthAdjust') === 'spacingAndGlyphs'
  letters.forEach((letter, at) => {
    if (scalesGlyphs)
      Object.assign(letter, { x: start + ((letter.x - start) * wanted) / natural, squeeze: wanted / natural })
    else if (at > 0) letter.x += ((wanted - natural) * at) / (letters.length - 1)
  })
}

/** Sets the spans from one absolute position to the next, and moves `pen` past them. */
function setChunk(
  chunk: SvgTextSpan[],
  shaped: ReadonlyMap<SvgTextSpan, SetCluster[]>,
  pen: { x: number; y: number },
  job: Job,
): Placed[] {
  const { element: opener, positions, rightToLeft } = chunk[0]!
  const textPath = pathAround(opener)
  const track = textPath && trackOf(textPath, job)
  const offset = textPath?.attributes.get('startOffset') ?? ''
  const start = track
    ? numberIn(offset) * (offset.endsWith('%') ? track.length / 100 : 1)
    : (positions[0]!.x ?? pen.x)
  Object.assign(pen, { x: start, y: track ? 0 : (positions[0]!.y ?? pen.y) })

  const letters: Letter[] = []
  for (const span of rightToLeft ? chunk.toReversed() : chunk) {
    const { element, text } = span
    const [size, drop] = [sizeOf(element), dropOf(element)]
    const [tracking, wordSpace] = ['letter-spacing', 'word-spacing'].map((name) =>
      numberIn(inherited(element, name)),
    )
    for (const cluster of shaped.get(span)!) {
      const { dx = 0, dy = 0, rotate = 0 } = span.positions[cluster.index] ?? {}
      pen.y += dy
      letters.push({ cluster, element, x: pen.x + dx, y: pen.y + drop, size, degrees: rotate, squeeze: 1 })
      pen.x = endOf(letters.at(-1)!) + tracking! + (text[cluster.index] === ' ' ? wordSpace! : 0)
    }
  }
  const textLength = closest(opener, (element) => numberOf(element, 'textLength') > 0)
  if (textLength && letters.length > 0) {
    fitLength(letters, textLength)
    pen.x = endOf(letters.at(-1)!)
  }
  const anchor = inherited(opener, 'text-anchor')
  const back =
    (pen.x - (letters[0]?.x ?? start)) *
    (anchor === 'middle' ? 0.5 : Number((anchor === 'end') !== rightToLeft))
  return letters.flatMap((letter) => {
    const { cluster, element, x, y, size, degrees, squeeze } = letter
    const half = (endOf(letter) - x) / 2
    const middle = track ? track.at(x - back + half) : translation(x - back + half, 0)
    const own: Matrix = product(translation(-half, y), rotation((degrees * Math.PI) / 180), [
      size * squeeze,
      0,
      0,
      size,
      0,
      0,
    ])
    return middle ? [{ cluster, element, matrix: product(middle, own) }] : []
  })
}

export function layOutText(
  spans: readonly SvgTextSpan[],
  shaped: ReadonlyMap<SvgTextSpan, SetCluster[]>,
  job: Job,
): Placed[] {
  const chunks: SvgTextSpan[][] = []
  spans.forEach((span, at) => {
    const { x, y } = span.positions[0]!
    const goesOn =
      at > 0 &&
      x === undefined &&
      y === undefined &&
      pathAround(span.element) === pathAround(spans[at - 1]!.element)
    if (goesOn) chunks.at(-1)!.push(span)
    else chunks.push([span])
  })
  const pen = { x: 0, y: 0 }
  return chunks.flatMap((chunk) => setChunk(chunk, shaped, pen, job))
}
