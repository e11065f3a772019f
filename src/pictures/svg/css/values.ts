import { calcFromComponentValues } from '@csstools/css-calc'
import { isFunctionNode, isSimpleBlockNode, isTokenNode } from '@csstools/css-parser-algorithms'
import { isTokenDimension, isTokenPercentage, isTokenString, isTokenURL } from '@csstools/css-tokenizer'
import { parseTint, withAlpha } from '../../../raster/colour.ts'
import { type Element, inherited } from '../../../svg/element.ts'
import { type Measures, unitSize } from '../../../svg/units.ts'
import type { Job } from '../job.ts'
import { type ComponentValue, splitAtCommas, textOf, valuesIn, withoutSpace } from './component-values.ts'

/** Writes values out again, but for those that `replace` has other text for. */
function rewritten(
  values: readonly ComponentValue[],
  replace: (value: ComponentValue) => string | undefined,
): string {
  const write = (value: ComponentValue): string => {
    if (isFunctionNode(value)) return `${value.getName()}(${rewritten(value.value, replace)})`
    return isSimpleBlockNode(value) ? `(${rewritten(value.value, replace)})` : `${value}`
  }
  return values.map((value) => replace(value) ?? write(value)).join('')
}

const argumentsOf = (value: ComponentValue | undefined, name: string): ComponentValue[][] | undefined =>
  isFunctionNode(value) && value.getName().toLowerCase() === name ? splitAtCommas(value.value) : undefined

function tokens(css: string, job: Job): ComponentValue[] {
  job.allowance.spend('css', css.length)
  return valuesIn(css)
}

/** The value with its `var()`s filled in, or nothing if one has neither value nor fallback. */
export function withVariables(
  css: string,
  element: Element,
  job: Job,
  within: string[] = [],
): string | undefined {
  if (!/var\(/i.test(css)) return css
  let isWhole = true
  const text = rewritten(tokens(css, job), (value) => {
    const [first, ...fallback] = argumentsOf(value, 'var') ?? []
    if (!first) return undefined
    const name = textOf(first)
    const declared = name.startsWith('--') && !within.includes(name) ? inherited(element, name) : undefined
    const filled =
      (declared && withVariables(declared, element, job, [...within, name])) ||
      (fallback.length > 0 ? withVariables(fallback.map(textOf).join(), element, job, within) : undefined)
    isWhole &&= filled !== undefined
    job.allowance.spend('css', filled?.length)
    return filled ?? ''
  })
  return isWhole ? text : undefined
}

/** The value with its relative lengths in pixels and its sums worked out. `whole` is what 100% is. */
export function calculated(css: string, measures: Measures, whole: number, job: Job): string {
  const inPixels = rewritten(tokens(css, job), (value) => {
    const token = isTokenNode(value) ? value.value : undefined
    if (!isTokenDimension(token) && !isTokenPercentage(token)) return undefined
    const pixels =
      token[4].value * unitSize(isTokenDimension(token) ? token[4].unit.toLowerCase() : '%', measures, whole)
    return Number.isFinite(pixels) ? `${pixels}px` : undefined
  })
  return textOf(calcFromComponentValues([valuesIn(inPixels)]).flat())
}

function urlOf(value: ComponentValue | undefined): string | undefined {
  const inner = withoutSpace(argumentsOf(value, 'url')?.[0] ?? [])[0] ?? value
  const token = isTokenNode(inner) ? inner.value : undefined
  return isTokenURL(token) || (inner !== value && isTokenString(token))
    ? `url(${token[4].value.trim()})`
    : undefined
}

function rgbOf(value: ComponentValue, current: string): string | undefined {
  const plain = rewritten([value], function resolve(part): string | undefined {
    const [light] = argumentsOf(part, 'light-dark') ?? []
    return light ? rewritten(light, resolve).trim() : /^currentcolor$/i.test(`${part}`) ? current : undefined
  })
  const tint = parseTint(plain)
  return tint && withAlpha(tint.colour, tint.opacity)
}

const PLAIN_PAINT = /^(?:#[\da-f]{3}|#[\da-f]{6}|none|black|white|currentColor|url\(#[\w.:-]+\))$/

/** A colour or a paint in the syntax that resvg knows, or nothing if it is neither. */
export function plainPaint(css: string, current: string, job: Job): string | undefined {
  if (PLAIN_PAINT.test(css.replace(/^#.*/, (hex) => hex.toLowerCase()))) return css
  if (/^(?:none|context-fill|context-stroke)$/i.test(css)) return css.toLowerCase()
  if (/^currentcolor$/i.test(css)) return 'currentColor'
  const [first, second] = withoutSpace(tokens(css, job))
  const url = urlOf(first)
  if (url) return `${url} ${(second && rgbOf(second, current)) ?? 'none'}`
  return first && rgbOf(first, current)
}

/** A list of references and functions, as `filter` and `mask` take, with its URLs unquoted. */
export const plainReferences = (css: string, job: Job): string =>
  PLAIN_PAINT.test(css) ? css : rewritten(tokens(css, job), urlOf)
