// https://drafts.csswg.org/css-color-adjust/#color-scheme-prop
import { betweenLiterals } from '../../../../css/literals.ts'
import { childrenOf, elementsIn, type MarkupElement, type Style } from '../../../tree/markup.ts'

/** The ground of a dark page in Chromium. */
export const DARK_CANVAS = '#121212'

const COLOUR = String.raw`(?:[^(),]|\((?:[^()]|\([^()]*\))*\))*`
const LIGHT_DARK = new RegExp(String.raw`light-dark\((${COLOUR}),\s*(${COLOUR})\)`, 'gi')

const FIELD = { color: 'white', backgroundColor: '#3b3b3b', borderColor: '#858585' }
const DARK_DEFAULTS: Record<string, Style> = {
  input: FIELD,
  textarea: FIELD,
  select: FIELD,
  button: { color: 'white', backgroundColor: '#6b6b6b', borderColor: '#6b6b6b' },
}

function schemeOfPage(html: MarkupElement): unknown {
  const heads = childrenOf(html).filter((child) => typeof child !== 'string' && child.type === 'head')
  return elementsIn(heads).find(({ type, props }) => type === 'meta' && props.name === 'color-scheme')?.props
    .content
}

/** A card has no reader who could prefer the dark, so an element is dark only if it offers no light scheme. */
export function isDarkElement(element: MarkupElement, isParentDark: boolean): boolean {
  const scheme =
    element.props.style?.colorScheme ?? (element.type === 'html' ? schemeOfPage(element) : undefined)
  if (scheme === undefined || /inherit|unset/i.test(String(scheme))) return isParentDark
  return /\bdark\b/i.test(String(scheme)) && !/\blight\b/i.test(String(scheme))
}

/** What Chromium's own style sheet changes for an element in the dark scheme. */
export function darkDefaults({ type, props }: MarkupElement): Style | undefined {
  if (type === 'html') return { color: 'white' }
  if (type === 'a' && props.href !== undefined) return { color: '#9e9eff' }
  return Object.hasOwn(DARK_DEFAULTS, type) ? DARK_DEFAULTS[type] : undefined
}

/** The value with one of the two colours in place of each `light-dark()`. */
export const inScheme = (value: string, isDark: boolean): string =>
  value.includes('light-dark(')
    ? betweenLiterals(value, (code) => code.replace(LIGHT_DARK, isDark ? '$2' : '$1'))
    : value
