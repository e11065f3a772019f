import { isFunctionNode } from '@csstools/css-parser-algorithms'
import { type Element, make, shareIn } from '../../../svg/element.ts'
import { radians } from '../../../svg/transform.ts'
import { type Measures, pixelsIn } from '../../../svg/units.ts'
import type { Job } from '../job.ts'
import { textOf, valuesIn, withoutSpace } from './component-values.ts'
import { plainPaint } from './values.ts'

/** Marks a filter whose region is whatever its effect reaches. */
export const UNBOUNDED = '--unbounded'

const SEPIA = [0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131]

const linear = (channels: string, slope: number, intercept = 0): Element =>
  make(
    'feComponentTransfer',
    {},
    [...channels].map((channel) => make(`feFunc${channel}`, { type: 'linear', slope, intercept })),
  )

function sepia(share: number): Element {
  const weights = SEPIA.map((weight, at) => weight * share + (at % 4 ? 0 : 1 - share))
  const rows = [0, 3, 6].map((from) => `${weights.slice(from, from + 3).join(' ')} 0 0`)
  return make('feColorMatrix', { values: `${rows.join(' ')} 0 0 0 1 0` })
}

/** Section 13 of Filter Effects Module Level 1. */
function primitiveFor(
  name: string,
  values: string[],
  measures: Measures,
  current: string,
  job: Job,
): Element | undefined {
  const lengths = values.map((value) => pixelsIn(value, measures, Number.NaN))
  const [first = 0, second = 0, third = 0] = lengths.filter((length) => length !== undefined)
  const amount = shareIn(values[0], 1)
  const share = Math.min(1, amount)
  if (name === 'blur') return make('feGaussianBlur', { stdDeviation: first })
  if (name === 'grayscale' || name === 'saturate')
    return make('feColorMatrix', { type: 'saturate', values: name === 'saturate' ? amount : 1 - share })
  if (name === 'hue-rotate')
    return make('feColorMatrix', { type: 'hueRotate', values: (radians(values[0]) * 180) / Math.PI })
  if (name === 'sepia') return sepia(share)
  if (name === 'opacity') return linear('A', share)
  if (name === 'invert') return linear('RGB', 1 - 2 * share, share)
  if (name === 'brightness' || name === 'contrast')
    return linear('RGB', amount, name === 'contrast' ? (1 - amount) / 2 : 0)
  if (name !== 'drop-shadow') return undefined
  const paint = plainPaint(values[lengths.indexOf(undefined)] ?? current, current, job)
  const colour = !paint || paint === 'currentColor' ? current : paint
  return make('feDropShadow', { dx: first, dy: second, stdDeviation: third, 'flood-color': colour })
}

/** Defines the filter that a list such as `blur(2px) invert(1)` stands for, and gives the reference to it. */
export function filterOfFunctions(css: string, measures: Measures, current: string, job: Job): string {
  const primitives = withoutSpace(valuesIn(css)).map((step) => {
    job.allowance.spend('elements')
    if (!isFunctionNode(step)) return undefined
    const values = withoutSpace(step.value).map((value) => textOf([value]))
    return primitiveFor(step.getName().toLowerCase(), values, measures, current, job)
  })
  const known = primitives.filter((primitive) => primitive !== undefined)
  if (known.length === 0 || known.length < primitives.length) return 'none'
  return job.define(make('filter', { [UNBOUNDED]: '', 'color-interpolation-filters': 'sRGB' }, known))
}
