import { parseTint } from '../../../../raster/colour.ts'
import type { Effect } from '../../../../raster/scene.ts'
import { numberIn, numbersIn, type SvgElement } from './xml.ts'

/** What replaces a filter's input: one effect of it after another, bottom first, where `undefined` is the input itself. */
export type Step = (Effect | undefined)[]

const UNCHANGED = [1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0]
// The constants of https://www.w3.org/TR/filter-effects-1/#feColorMatrixElement
const LUMINANCE = [0.213, 0.715, 0.072]
const QUARTER_TURN = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072]

function hueMatrix(kept: number, turned: number): number[] {
  return UNCHANGED.map((same, at) => {
    const [row, column] = [Math.floor(at / 5), at % 5]
    if (row > 2 || column > 2) return same
    return LUMINANCE[column]! + (same - LUMINANCE[column]!) * kept + QUARTER_TURN[row * 3 + column]! * turned
  })
}

function colourMatrix({ tag, attributes: { type, values }, children }: SvgElement): number[] {
  const angle = (numberIn(values) * Math.PI) / 180
  if (type === 'saturate') return hueMatrix(numberIn(values, 1), 0)
  if (type === 'hueRotate') return hueMatrix(Math.cos(angle), Math.sin(angle))
  if (tag === 'feColorMatrix') return numbersIn(values)
  const matrix = [...UNCHANGED]
  for (const { tag, attributes } of children) {
    const channel = 'RGBA'.indexOf(tag.at(-1)!)
    matrix[channel * 6] = numberIn(attributes.slope, 1)
    matrix[channel * 5 + 4] = numberIn(attributes.intercept)
  }
  return matrix
}

function shadowOf(primitives: readonly SvgElement[]): Effect | undefined {
  const { stdDeviation, dx, dy, operator, ...rest } = Object.assign(
    {},
    ...primitives.map(({ attributes }) => attributes),
  )
  const tint = parseTint(rest['flood-color'] ?? 'black')
  return (
    tint && {
      kind: 'shadow',
      sigma: numberIn(stdDeviation),
      x: numberIn(dx),
      y: numberIn(dy),
      inset: operator === 'out',
      ...tint,
    }
  )
}

/** A step of shadows, or nothing if one has a colour that we cannot read. */
function shadowStep(shadows: SvgElement[][], withSource: boolean): Step | undefined {
  const effects = shadows.map(shadowOf)
  return effects.includes(undefined) ? undefined : [...effects.reverse(), ...(withSource ? [undefined] : [])]
}

const TEXT_SHADOW_PRIMITIVES = 4

/** The filters that Satori writes for shadows and for CSS's filter functions. Any other gives nothing. */
export function stepsOf({ attributes, children }: SvgElement): Step[] | undefined {
  const merged = children.at(-1)?.children.at(-1)?.attributes.in
  if (attributes.id?.startsWith('satori_s-')) {
    const ofText = Array.from({ length: Math.floor(children.length / TEXT_SHADOW_PRIMITIVES) }, (_, index) =>
      children.slice(index * TEXT_SHADOW_PRIMITIVES, (index + 1) * TEXT_SHADOW_PRIMITIVES),
    )
    const step = shadowStep(merged ? ofText : [children], merged === 'SourceGraphic')
    return step && [step]
  }
  // A design's own filter gets an id like the others', but never this numbering of its results.
  if (
    !attributes.id?.endsWith('-alpha') &&
    !children.every((child) => child.attributes.result?.startsWith(`${attributes.id}-`))
  )
    return undefined
  const steps: (Step | undefined)[] = []
  const functionOf = (child: SvgElement): string | undefined =>
    child.attributes.result?.replace(/-[a-z]+$/, '')
  for (const name of new Set(children.map(functionOf))) {
    const results = children.filter((child) => functionOf(child) === name)
    const first = results[0]!
    if (results.length > 1) steps.push(shadowStep([results], true))
    else if (first.tag === 'feGaussianBlur')
      steps.push([{ kind: 'blur', sigma: numberIn(first.attributes.stdDeviation) }])
    else steps.push([{ kind: 'recolour', values: colourMatrix(first) }])
  }
  return steps.every((step) => step !== undefined) ? steps : undefined
}
