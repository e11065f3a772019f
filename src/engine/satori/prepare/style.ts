import { directionOf } from '../../text/direction.ts'
import { bolder, lighter } from '../../text/spans.ts'
import {
  childrenOf,
  layered,
  type MarkupElement,
  PSEUDO_STYLES,
  type Style,
  textIn,
} from '../../tree/markup.ts'
import { relinkedStyle } from '../../tree/picture-links.ts'
import { browserStyles } from '../workarounds/defaults/browser-styles.ts'
import { DIALECT_PROPERTY } from '../workarounds/defaults/dialects.ts'
import { asParent } from '../workarounds/defaults/yoga-sizes.ts'
import { inheritedPaint, paintIn } from '../workarounds/inline-svg.ts'
import { declarationsOf } from '../workarounds/values/declarations.ts'
import { remOf } from '../workarounds/values/root-size.ts'
import { variablesOf } from '../workarounds/values/variables.ts'

import type { Inherited, Walk } from './context.ts'

/** Satori draws such a turn flat, with no perspective. */
const TURNS_IN_DEPTH = /rotate(?:[XY]|3d)\((?!0(?:deg)?\))/
const NO_CONTENT = /^(?:undefined|normal)$/

/** The element with its final declarations, and what its children inherit. */
export function styled(given: MarkupElement, outer: Inherited, walk: Walk): [MarkupElement, Inherited] {
  const { drawing, warnings, lenient, spend } = walk
  const { type, props, defaults, dialect = outer.dialect } = given
  const written = props.dir === 'auto' ? directionOf(textIn(props.children)) : props.dir
  const direction = props.style?.direction ?? written ?? outer.direction
  const presets = dialect === 'browser' ? browserStyles(given, { ...outer, direction }) : undefined
  const paint = type === 'svg' ? inheritedPaint(given, outer.paint) : undefined
  const all = layered(presets, paint, defaults, props.style)
  const variables = variablesOf(all, outer.variables)
  const surroundings = { variables, parent: outer.style, rem: outer.rem, lenient, warnings, spend }
  const own = declarationsOf(all, surroundings)
  if (
    TURNS_IN_DEPTH.test(String(own.transform)) &&
    (outer.style.perspective || /perspective/.test(String(own.transform)))
  )
    warnings.skipped('property', 'perspective')
  if (own.fontWeight === 'bolder') own.fontWeight = bolder(outer.weight)
  if (own.fontWeight === 'lighter') own.fontWeight = lighter(outer.weight)
  const color = /^(?:undefined|inherit|unset|currentcolor)$/i.test(String(own.color))
    ? outer.color
    : String(own.color)
  const style = relinkedStyle(own, (src) => walk.relink(src, color))
  if (dialect !== outer.dialect) style[DIALECT_PROPERTY] = dialect
  const element: MarkupElement = { ...given, props: { ...props, style, dir: written } }
  for (const name of PSEUDO_STYLES)
    if (typeof props[name] === 'object') {
      const pseudo = props[name] as Style
      element.props[name] = declarationsOf(pseudo, {
        ...surroundings,
        variables: variablesOf(pseudo, variables),
      })
    }
  if (type === 'li' && !NO_CONTENT.test(String((props['::marker'] as Style | undefined)?.content)))
    warnings.skipped('value', 'content, on a ::marker')
  const parent = asParent(element, outer.parent, dialect === 'vercel' && type !== 'html' ? 'flex' : 'block')
  parent.dropsTopMargin =
    given.role === 'page' && type === 'body' && dialect === 'vercel' && !drawing.hasSheets
  const inner: Inherited = {
    ...{ dialect, variables, style: own, parent, color, direction },
    textAlign: own.textAlign ?? outer.textAlign,
    table: type === 'table' ? given : outer.table,
    paint: paintIn(own, outer.paint),
    weight: own.fontWeight === 'bold' ? 700 : Number(own.fontWeight) || outer.weight,
    rem: given.role === 'page' && type === 'html' ? remOf(own, walk.viewport) : outer.rem,
    stacked: !parent.isRow && childrenOf(given).length > 1,
    inBox: given.role === 'box',
  }
  return [element, inner]
}
