// Rewrites the values that a browser reads, and Satori does not, into forms that Satori reads.

import { withoutImportant } from '../../../../css/declarations.ts'
import { betweenLiterals } from '../../../../css/literals.ts'
import { checkNesting } from '../../../css-nesting.ts'
import { inScheme } from './color-scheme.ts'
import { isOversized } from './oversized.ts'
import { withStandardGradients } from './prefixed-gradients.ts'
import { asLineWidths, withAbsoluteLengths } from './units.ts'

/** A shorter value cannot be nested too deeply. */
const USUAL_LENGTH = 64
/** Larger than any card. Tailwind's `rounded-full` is an infinite radius. */
const ENDLESS = '99999'

const FACTOR = String.raw`-?(?:\d+(?:\.\d*)?|\.\d+)`
/** A product with at most one unit in it, which is how Tailwind writes every length and every negative. */
const PRODUCT = new RegExp(String.raw`calc\((${FACTOR}[a-z%]*(?: ?[*/] ?${FACTOR}[a-z%]*)*)\)`, 'g')

function multiplied(whole: string, product: string): string {
  const [unit = '', other] = product.match(/[a-z%]+/g) ?? []
  if (other || /\/ ?[\d.-]+[a-z%]/.test(product)) return whole
  let value = 1
  for (const [, operator, factor] of product.matchAll(/(\/?) ?(-?[\d.]+)/g))
    value = operator ? value / Number(factor) : value * Number(factor)
  return Number.isFinite(value) ? `${Number(value.toFixed(6))}${unit}` : whole
}

function withProductsSolved(value: string): string {
  const done = value.replace(/\binfinity\b/g, ENDLESS).replace(PRODUCT, multiplied)
  return done !== value && done.includes('calc(') ? withProductsSolved(done) : done
}

const SIZE = /^(?:m(?:in|ax))?(?:width|height)$/i

const LINE = /^(?:border(?!.*(?:Radius|Image|Spacing))|outline(?!Offset))/

const BY_PROPERTY: Record<string, (value: string) => unknown> = {
  // Tailwind lists every kind of shadow and ring that an element could have, and each would be painted.
  boxShadow: (value) => value.replace(/0 0 #0000 ?(?:, ?|$)/g, '').replace(/, ?$/, '') || 'none',
  // Satori reads `none` as a black shadow.
  textShadow: (value) => (value === 'none' ? '0 0 0 transparent' : value),
  opacity: (value) => (value.endsWith('%') ? Number.parseFloat(value) / 100 : value),
  textAlign: (value) => value.replace('-webkit-', ''),
}

/** Properties whose values may hold the design's own names, which are case-sensitive. */
const TAKES_NAMES = /^(?:font(?:Family)?$|grid|container|counter|content|listStyle)/

function normalisedCode(code: string, keepsCase: boolean): string {
  // A formatter spreads a long gradient over lines.
  let text = /\n|\( |\s\s/.test(code) ? code.replace(/\s+/g, ' ').replace(/(?<=\() | (?=\))/g, '') : code
  // `translateX` and `currentColor` stay as they are.
  if (!keepsCase) text = text.replace(/(?<![a-zA-Z])[A-Z][a-zA-Z]*/g, (word) => word.toLowerCase())
  if (text.includes('calc(')) text = withProductsSolved(text)
  if (text.includes('-webkit-')) text = withStandardGradients(text)
  return withAbsoluteLengths(text)
}

export function normalisedValue(name: string, value: unknown): unknown {
  if (typeof value !== 'string' || isOversized(name, value)) return value
  if (value.length > USUAL_LENGTH) checkNesting(value)
  const text = betweenLiterals(inScheme(withoutImportant(value), false), (code) =>
    normalisedCode(code, TAKES_NAMES.test(name)),
  )
  if (Object.hasOwn(BY_PROPERTY, name)) return BY_PROPERTY[name]!(text)
  if (LINE.test(name)) return asLineWidths(text)
  if (name.startsWith('align') || name.startsWith('justify'))
    return text.replace(/^(?:safe|unsafe|first|last) /, '')
  if (name.startsWith('max') && text === 'none') return 'initial'
  return text.startsWith('-webkit-') && SIZE.test(name)
    ? text.slice(8).replace('fill-available', 'stretch')
    : text
}
