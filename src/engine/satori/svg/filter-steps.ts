import { parseTint } from '../../../raster/colour.ts'
import type { Effect } from '../../../raster/scene.ts'
import { childrenOf, type Element, numbersIn, shareIn } from '../../../svg/element.ts'

/**
 * One step of a filter: effects of the step's input, stacked bottom first. `undefined` stands for the input
 * unchanged.
 */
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

function colourMatrix(primitive: Element): number[] {
  const { type, values } = Object.fromEntries(primitive.attributes)
  const angle = (shareIn(values) * Math.PI) / 180
  if (type === 'saturate') return hueMatrix(shareIn(values, 1), 0)
  if (type === 'hueRotate') return hueMatrix(Math.cos(angle), Math.sin(angle))
  if (primitive.name === 'feColorMatrix') return numbersIn(values)
  const matrix = [...UNCHANGED]
  for (const { name, attributes } of childrenOf(primitive)) {
    const channel = 'RGBA'.indexOf(name.at(-1)!)
    matrix[channel * 6] = shareIn(attributes.get('slope'), 1)
    matrix[channel * 5 + 4] = shareIn(attributes.get('intercept'))
  }
  return matrix
}

function shadowOf(primitives: readonly Element[]): (Effect & { kind: 'shadow' }) | undefined {
  const { stdDeviation, dx, dy, operator, ...rest } = Object.fromEntries(
    primitives.flatMap(({ attributes }) => [...attributes]),
  )
  const tint = parseTint(rest['flood-color'] ?? 'black')
  return (
    tint && {
      kind: 'shadow',
      sigma: shareIn(stdDeviation),
      x: shareIn(dx),
      y: shareIn(dy),
      inset: operator === 'out',
      ...tint,
    }
  )
}

/** A step of shadows, or nothing if one has a colour that we cannot read. */
function shadowStep(shadows: Element[][], withSource: boolean): Step | undefined {
  const effects = shadows.map(shadowOf)
  return effects.includes(undefined) ? undefined : [...effects.reverse(), ...(withSource ? [undefined] : [])]
}

/** The steps of a filter that Satori wrote for a shadow or a CSS filter function. Undefined for any other filter. */
export function stepsOf(filter: Element): Step[] | undefined {
  const [id, children] = [filter.attributes.get('id'), childrenOf(filter)]
  if (id?.startsWith('satori_s-')) {
    const step = shadowStep([children], false)
    return step && [step]
  }
  // A design's own filter gets an id like the others', but never this numbering of its results.
  if (
    !id?.endsWith('-alpha') &&
    !children.every((child) => child.attributes.get('result')?.startsWith(`${id}-`))
  )
    return undefined
  const steps: (Step | undefined)[] = []
  const byFunction = new Map<string | undefined, Element[]>()
  for (const child of children) {
    const name = child.attributes.get('result')?.replace(/-[a-z]+$/, '')
    byFunction.set(name, [...(byFunction.get(name) ?? []), child])
  }
  for (const results of byFunction.values()) {
    const first = results[0]!
    if (results.length > 1) {
      const shadow = shadowOf(results)
      steps.push(shadow && [{ ...shadow, withSource: true }])
    } else if (first.name === 'feGaussianBlur')
      steps.push([{ kind: 'blur', sigma: shareIn(first.attributes.get('stdDeviation')) }])
    else {
      const values = colourMatrix(first)
      // `brightness(100%)` and its like would each cost a copy of the element.
      if (values.some((value, at) => value !== UNCHANGED[at])) steps.push([{ kind: 'recolour', values }])
    }
  }
  return steps.every((step) => step !== undefined) ? steps : undefined
}
