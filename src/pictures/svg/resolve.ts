import { childrenOf, type Element, inherited, numberOf, shareIn } from '../../svg/element.ts'
import { viewBoxIn } from '../../svg/geometry.ts'
import { type Measures, pixelsIn, wholeOf } from '../../svg/units.ts'
import { filterOfFunctions } from './css/filter-functions.ts'
import { COLOURS } from './css/properties.ts'
import { calculated, plainPaint, plainReferences, withVariables } from './css/values.ts'
import { fillDefaults, isInBoxUnits } from './definitions.ts'
import type { Job } from './job.ts'

export const REFERENCES = new Map(
  Object.entries({
    'clip-path': 'clipPath',
    mask: 'mask',
    filter: 'filter',
    'marker-start': 'marker',
    'marker-mid': 'marker',
    'marker-end': 'marker',
  }),
)
const NOT_INHERITED = /^(?:opacity|display|overflow|filter|mask|clip-path|transform|stop-.+|flood-.+)$/
const INITIAL = new Map(Object.entries({ fill: 'black', stroke: 'none', color: 'black' }))
/** Any other value may be inherited, and read again by each of thousands of shapes. */
const LISTS = /^(?:points|path|d?[xy]|rotate|values|tableValues|kernelMatrix|transform)$/
const LONGEST_VALUE = 500
const FONT_SIZES = new Map(
  Object.entries({
    'xx-small': 9,
    'x-small': 10,
    small: 13,
    medium: 16,
    large: 18,
    'x-large': 24,
    'xx-large': 32,
  }),
)

function lengthsIn(value: string, measures: Measures, whole: number, job: Job): string | undefined {
  const list = value.includes('(') ? calculated(value, measures, whole, job) : value
  if (list === 'none' || list === 'normal' || (Number.isNaN(whole) && list.endsWith('%'))) return list
  const lengths = list.split(/[\s,]+/).map((length) => pixelsIn(length, measures, whole))
  return lengths.includes(undefined) ? undefined : lengths.join(' ')
}

function fontSizeIn(value: string, measures: Measures, job: Job): string | undefined {
  const relative = value === 'larger' ? '120%' : value === 'smaller' ? '83%' : value
  return lengthsIn(`${FONT_SIZES.get(value) ?? relative}`, measures, measures.fontSize, job)
}

function referenceIn(name: string, value: string, measures: Measures, current: string, job: Job): string {
  const plain = plainReferences(value, job)
  if (job.find(plain, REFERENCES.get(name)!)) {
    const end = plain.indexOf(')') + 1
    if (name === 'filter' && plain.slice(end).trim()) job.omit('all but the first of a list of filters')
    return plain.slice(0, end)
  }
  if (name === 'filter' && !/url\(/i.test(plain)) return filterOfFunctions(plain, measures, current, job)
  if (plain !== 'none' && !plain.startsWith('url(#'))
    job.omit(`a ${name} that is not one of its own elements`)
  return 'none'
}

function resolved(
  element: Element,
  name: string,
  written: string,
  measures: Measures,
  job: Job,
): string | undefined {
  const value = withVariables(written, element, job)?.trim()
  if (!value || value === 'unset') return undefined
  if (value === 'inherit') return NOT_INHERITED.test(name) ? element.parent?.attributes.get(name) : undefined
  if (value === 'initial') return INITIAL.get(name)
  const current = (): string => inherited(name === 'color' ? element.parent : element, 'color') ?? 'black'
  if (COLOURS.has(name)) {
    const paint = plainPaint(value, current(), job)
    if (paint?.startsWith('context-')) return inherited(element.parent, paint.slice('context-'.length))
    return paint === 'currentColor' && name !== 'fill' && name !== 'stroke' ? current() : paint
  }
  if (REFERENCES.has(name)) return referenceIn(name, value, measures, current(), job)
  if (name === 'font-size') return fontSizeIn(value, measures, job)
  const whole = wholeOf(name, measures.viewport)
  if (whole !== undefined) return lengthsIn(value, measures, isInBoxUnits(element) ? Number.NaN : whole, job)
  const plain = /calc\(/i.test(value) ? calculated(value, measures, Number.NaN, job) : value
  return name.endsWith('opacity') && plain.endsWith('%') ? `${shareIn(plain)}` : plain
}

/** Gives every value in the plainest way: no variables or sums, lengths in pixels, and colours in RGB. */
export function resolve(element: Element, outer: Measures, job: Job, found = new Map<Element, Measures>()) {
  const { attributes } = element
  const settle = (name: string, measures: Measures): void => {
    const value = resolved(element, name, attributes.get(name)!, measures, job)
    const isTooLong = value && value.length > LONGEST_VALUE && !LISTS.test(name)
    if (isTooLong && COLOURS.has(name.replace('-dasharray', '')))
      job.omit(`a ${name} of over ${LONGEST_VALUE} characters`)
    if (value === undefined || isTooLong) attributes.delete(name)
    else attributes.set(name, value)
  }
  fillDefaults(element)
  // The others depend on these.
  const first = ['font-size', 'color']
  for (const name of first) if (attributes.has(name)) settle(name, outer)
  const measures = { ...outer, fontSize: numberOf(element, 'font-size', outer.fontSize) }
  for (const name of [...attributes.keys()])
    if (!first.includes(name) && !/^(?:--|id$|href$|d$)/.test(name)) settle(name, measures)
  found.set(element, measures)

  const side = (name: 'width' | 'height'): number => numberOf(element, name, outer.viewport[name])
  const viewport =
    element.name === 'svg'
      ? (viewBoxIn(attributes.get('viewBox')) ?? { width: side('width'), height: side('height') })
      : outer.viewport
  for (const child of childrenOf(element)) resolve(child, { ...measures, viewport }, job, found)
  return found
}
