import { withImageSets } from '../../../css/image-set.ts'
import { bolder, lighter } from '../../fonts/weights.ts'
import { BAR_PARTS, layered, type MarkupElement, PSEUDO_STYLES, type Style } from '../../tree/markup.ts'
import { relinkedCss } from '../../tree/picture-links.ts'
import { IN_A_BOX } from '../../tree/text-element.ts'
import { browserStyles } from '../workarounds/defaults/browser-styles.ts'
import { DIALECT_PROPERTY } from '../workarounds/defaults/dialects.ts'
import { asParent } from '../workarounds/defaults/yoga-sizes.ts'
import { inheritedPaint, paintIn } from '../workarounds/inline-svg.ts'
import { automaticDirection } from '../workarounds/text-direction.ts'
import { DARK_CANVAS, darkDefaults, isDarkElement } from '../workarounds/values/color-scheme.ts'
import { declarationsOf } from '../workarounds/values/declarations.ts'
import { remOf } from '../workarounds/values/root-size.ts'
import { withEmLengths } from '../workarounds/values/units.ts'
import { variablesOf } from '../workarounds/values/variables.ts'

import type { Inherited, Walk } from './context.ts'

const BAR_STYLES = BAR_PARTS.map((name) => `::${name}`)
const CONTAINER_UNIT = /\dcq(?:[whib]|min|max)\b/
const NO_CONTENT = /^(?:undefined|normal)$/

/** The `em` in a custom property that is registered as a length is that of the element which sets it. */
function withComputedLengths(style: Style, element: MarkupElement, { parent }: Inherited): Style {
  if (!element.registeredLengths) return style
  const { fontSize } = asParent(element, parent, 'block')
  return {
    ...style,
    ...Object.fromEntries(
      element.registeredLengths.map((name) => [name, withEmLengths(String(style[name]), fontSize)]),
    ),
  }
}

/** A style with a token in place of each picture's address. */
function withTokens(style: Style, color: string | undefined, { relink, scale }: Walk): Style {
  let result = style
  for (const name in style) {
    const value = style[name]
    if (typeof value !== 'string' || name === 'cursor' || !/url\(|image-set\(/i.test(value)) continue
    const relinked = (css: string, density?: number): string =>
      relinkedCss(css, (src) => relink(src, color, density))
    result = {
      ...result,
      [name]: withImageSets(value, scale, ({ image, density }) => relinked(image, density), relinked),
    }
  }
  return result
}

/** The element with its final declarations, and what its children inherit. */
export function styled(given: MarkupElement, outer: Inherited, walk: Walk): [MarkupElement, Inherited] {
  const { drawing, warnings, lenient, spend } = walk
  const { type, props, defaults, dialect = outer.dialect } = given
  const written = automaticDirection(given) ?? props.dir
  const direction = props.style?.direction ?? written ?? outer.direction
  const presets = dialect === 'browser' ? browserStyles(given, { ...outer, direction }) : undefined
  const paint = type === 'svg' ? inheritedPaint(given, outer.paint) : undefined
  const isDark = isDarkElement(given, outer.isDark ?? false)
  const inFrame = given.title && outer.inBox && drawing.framed ? IN_A_BOX : undefined
  const all = layered(
    presets,
    isDark ? darkDefaults(given) : undefined,
    paint,
    defaults,
    inFrame,
    props.style,
  )
  const variables = variablesOf(withComputedLengths(all, given, outer), outer.variables)
  const viewport = dialect === 'browser' ? walk.viewport : undefined
  const surroundings = {
    variables,
    parent: outer.style,
    rem: outer.rem,
    viewport,
    isDark,
    lenient,
    warnings,
    spend,
  }
  const own = declarationsOf(all, surroundings)
  // The cascade resolves these units only if a style sheet uses them, and never in a custom property.
  if (outer.inContainer && Object.values(own).some((value) => CONTAINER_UNIT.test(String(value))))
    warnings.add('container units such as cqw are measured on the card unless they stand in a style sheet')
  if (own.fontWeight === 'bolder') own.fontWeight = bolder(outer.weight)
  if (own.fontWeight === 'lighter') own.fontWeight = lighter(outer.weight)
  const color = /^(?:undefined|inherit|unset|currentcolor)$/i.test(String(own.color))
    ? outer.color
    : String(own.color)
  const style = withTokens(own, color, walk)
  // Satori hands custom properties down, and the painter reads this one.
  if (own.imageRendering) style['--rendering'] = own.imageRendering
  // A `Text` holds inline content, as in a browser, but its fonts are those of the design around it.
  if (dialect !== outer.dialect && !given.title) style[DIALECT_PROPERTY] = dialect
  const element: MarkupElement = { ...given, props: { ...props, style, dir: written } }
  if (isDark && props.canvas) element.props.canvas = DARK_CANVAS
  for (const name of type === 'progress' || type === 'meter' ? BAR_STYLES : PSEUDO_STYLES)
    if (typeof props[name] === 'object') {
      const pseudo = props[name] as Style
      const declarations = declarationsOf(pseudo, {
        ...surroundings,
        variables: variablesOf(pseudo, variables),
      })
      element.props[name] = withTokens(declarations, color, walk)
    }
  if (type === 'li' && !NO_CONTENT.test(String((props['::marker'] as Style | undefined)?.content)))
    warnings.skipped('value', 'content, on a ::marker')
  const parent = asParent(element, outer.parent, dialect === 'vercel' && type !== 'html' ? 'flex' : 'block')
  parent.dropsTopMargin =
    given.role === 'page' && type === 'body' && dialect === 'vercel' && !drawing.hasSheets
  const inner: Inherited = {
    ...{ dialect, variables, style: own, parent, color, direction, isDark },
    textAlign: own.textAlign ?? outer.textAlign,
    table: type === 'table' ? given : outer.table,
    paint: paintIn(own, outer.paint),
    weight: own.fontWeight === 'bold' ? 700 : Number(own.fontWeight) || outer.weight,
    rem: given.role === 'page' && type === 'html' ? remOf(own, walk.viewport) : outer.rem,
    inContainer: outer.inContainer || String(own.containerType ?? own.container).endsWith('size'),
    lang: props.lang ?? outer.lang,
    quoteDepth: (outer.quoteDepth ?? 0) + Number(type === 'q'),
    inBox: given.role === 'box',
  }
  return [element, inner]
}
