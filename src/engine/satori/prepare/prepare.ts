import type { Size } from '../../../raster/bitmap.ts'
import { effortLimit } from '../../effort.ts'
import { withWordBreaks } from '../../text/dictionary.ts'
import { directionOf } from '../../text/direction.ts'
import { bolder, lighter } from '../../text/spans.ts'
import {
  childrenOf,
  type DialectName,
  elementsIn,
  layered,
  type Markup,
  type MarkupElement,
  PSEUDO_STYLES,
  type Style,
  textIn,
} from '../../tree/markup.ts'
import { type Relink, relinkedStyle } from '../../tree/picture-links.ts'
import type { Warnings } from '../../warnings.ts'
import type { Html } from '../card.ts'
import type { BoxHooks, LayoutBox } from '../modules/boxes.ts'
import type { EmojiSet } from '../text/emoji.ts'
import { withCanvas } from '../workarounds/canvas.ts'
import {
  asControl,
  unstretched,
  withInlinePlaces,
  withLastWordsJoined,
  withPictureFilling,
  withTextGrouped,
} from '../workarounds/defaults/browser-boxes.ts'
import { withBrowserContent } from '../workarounds/defaults/browser-content.ts'
import { type Ancestry, browserStyles } from '../workarounds/defaults/browser-styles.ts'
import { DIALECT_PROPERTY } from '../workarounds/defaults/dialects.ts'
import { nameIfUndrawn, UNSEEN } from '../workarounds/defaults/tags.ts'
import { withYogaDefaults } from '../workarounds/defaults/yoga-defaults.ts'
import { asParent, type Parent } from '../workarounds/defaults/yoga-sizes.ts'
import { hooked } from '../workarounds/hooks.ts'
import { preparedImage } from '../workarounds/image.ts'
import { inheritedPaint, paintIn, preparedSvg, withBrowserSize } from '../workarounds/inline-svg.ts'
import { isTable, isTablePart, type Tables } from '../workarounds/table/grid.ts'
import { withGuessedDirection } from '../workarounds/text-direction.ts'
import { declarationsOf } from '../workarounds/values/declarations.ts'
import { ROOT_FONT_SIZE, remOf } from '../workarounds/values/root-size.ts'
import { NO_VARIABLES, type Variables, variablesOf } from '../workarounds/values/variables.ts'

export interface Preparation {
  drawing: Html
  viewport: Size
  emoji: EmojiSet
  tables: Tables
  warnings: Warnings
  /** Whether a style that cannot be read is a warning, and not an error. */
  lenient: boolean
  /** `color` is that of the text where the picture stands. */
  relink(src: string, color: string | undefined): string | undefined
  /** What takes the place of a `Text` or a `Picture`. */
  standIn(element: MarkupElement, outer: Inherited): MarkupElement | undefined
  /** Hooks for an element whose place the card needs to know. */
  watch(element: MarkupElement): BoxHooks | undefined
}

export interface Inherited extends Ancestry {
  dialect?: DialectName
  variables: Variables
  /** The parent's own declarations. */
  style: Style
  parent: Parent
  /** For an `<svg>`. */
  paint: Style
  weight: number
  rem: number
  color?: string
  /** Whether it shares a column with others. */
  stacked?: boolean
  inBox?: boolean
}

/** A rule, a variable or a sprite may be used by every element, and is read again for each. */
const MOST_CHARACTERS = 50_000_000

const PAGE: Inherited = {
  variables: NO_VARIABLES,
  style: {},
  parent: { fontSize: ROOT_FONT_SIZE, isRow: false, stretches: true },
  paint: {},
  weight: 400,
  rem: ROOT_FONT_SIZE,
}
/** It is drawn flattened, as if seen from far away. */
const TURNS_IN_DEPTH = /rotate(?:[XY]|3d)\((?!0(?:deg)?\))/
const NO_CONTENT = /^(?:undefined|normal)$/
const UNSHOWN = /(?![\n\t])\p{Cc}|\ufeff/gu

function tidied(text: string): string {
  return /^[ -~\n]*$/.test(text)
    ? text
    : withWordBreaks(text.toWellFormed().replace(UNSHOWN, '').normalize('NFC'))
}

const holdsText = (markup: Markup): boolean =>
  typeof markup !== 'string' && (markup.slot?.kind === 'text' || childrenOf(markup).some(holdsText))

/** A `Box` with `overflow: hidden` shows each child whole or not at all. */
function overflowsParent({ layout, parent }: LayoutBox): boolean {
  const { left, top, width, height } = layout
  return (
    left < -1 ||
    top < -1 ||
    left + width > parent!.layout.width + 1 ||
    top + height > parent!.layout.height + 1
  )
}

/** A design's page as Satori is to get it. */
export function preparedPage(page: MarkupElement, preparation: Preparation): MarkupElement {
  const { drawing, warnings, tables, lenient } = preparation
  const spend = effortLimit(
    MOST_CHARACTERS,
    'its styles and SVG shapes, counted each time that they are used, are over 50 million characters.',
  )
  let ids: Map<unknown, MarkupElement> | undefined
  const byId = (): Map<unknown, MarkupElement> =>
    (ids ??= new Map(elementsIn([page]).map((element) => [element.props.id, element])))

  /** The element with its final declarations, and what its children inherit. */
  function styled(given: MarkupElement, outer: Inherited): [MarkupElement, Inherited] {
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
    const style = relinkedStyle(own, (src) => preparation.relink(src, color))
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
      rem: given.role === 'page' && type === 'html' ? remOf(own, preparation.viewport) : outer.rem,
      stacked: !parent.isRow && childrenOf(given).length > 1,
      inBox: given.role === 'box',
    }
    return [element, inner]
  }

  function withContent(element: MarkupElement, inner: Inherited, outer: Inherited): MarkupElement {
    const { type, props } = element
    const likeBrowser = inner.dialect === 'browser'
    const relink: Relink = (src) => preparation.relink(src, inner.color)
    if (type === 'img')
      return preparedImage(element, props.src ? relink(String(props.src)) : undefined, likeBrowser)
    if (type === 'svg') {
      if (props.style!.overflow === 'visible') warnings.skipped('value', 'overflow: visible, on an <svg>')
      const svg = preparedSvg(element, { variables: inner.variables, relink, warnings, spend }, byId)
      return likeBrowser ? withBrowserSize(svg) : svg
    }
    const display = String(props.style!.display)
    const hasItems = /flex|grid/.test(display) || (!likeBrowser && display === 'undefined')
    let children = childrenOf(element).flatMap((child) => prepared(child, inner))
    if (likeBrowser && props.style!.textWrap === 'pretty') children = withLastWordsJoined(children)
    if (likeBrowser && hasItems) children = withTextGrouped(children)
    else if (likeBrowser)
      children = withInlinePlaces(element, withPictureFilling(element, children, outer.parent))
    if (!isTablePart(display) && !isTable(element)) children = tables.withStrayParts(children, hasItems)
    if (element.role === 'box' && props.style!.overflow === 'hidden')
      children = children.map((child) =>
        typeof child === 'string' || child.props.style?.position === 'absolute'
          ? child
          : hooked(child, { isLeftOut: overflowsParent }),
      )
    const [only, second] = children
    const filled = {
      ...element,
      props: { ...props, children: typeof only === 'string' && !second ? only : children },
    }
    if (isTable(filled)) return tables.grid(filled, Boolean(outer.parent.hasItems))
    return drawing.likeBrowser || inner.direction
      ? filled
      : withGuessedDirection(filled, hasItems && !display.endsWith('grid'))
  }

  function prepared(markup: Markup, outer: Inherited): Markup[] {
    if (typeof markup === 'string') return [preparation.emoji.replace(tidied(markup))]
    if (markup.type === 'wbr') return ['\u200b']
    if (markup.type === 'head') for (const each of elementsIn([markup])) nameIfUndrawn(each, warnings)
    else if (!markup.slot) nameIfUndrawn(markup, warnings)
    if (UNSEEN.has(markup.type)) return []
    if (markup.slot) {
      const standIn = preparation.standIn(markup, outer)
      return standIn
        ? [{ ...standIn, props: { ...standIn.props, style: styled(standIn, outer)[0].props.style } }]
        : []
    }
    const [own, inner] = styled(markup, outer)
    const style = own.props.style!
    // A hidden `<svg>` may hold a filter that others use.
    if (style.display === 'none' && markup.type !== 'svg' && markup.role !== 'page') return []
    const given = childrenOf(markup)
    // A browser lets no box shrink below its content, and then the `Text` in it would never have to fit.
    const leadsToText = given.some(holdsText)
    if (leadsToText) own.props.style = { minWidth: 0, minHeight: 0, ...style }
    if (inner.dialect === 'browser' && /^(?:button|input|select|textarea)$/.test(markup.type))
      own.props.style = asControl(own, outer.parent)
    if (inner.dialect === 'browser' && markup.type === 'img')
      own.props.style = unstretched(style, outer.style)
    let element = withContent(inner.dialect === 'browser' ? withBrowserContent(own) : own, inner, outer)
    if (inner.dialect === 'vercel' && markup.role !== 'page' && !/table/.test(String(style.display)))
      element = withYogaDefaults(
        element,
        leadsToText || given.some((child) => typeof child === 'string'),
        outer.parent,
      )
    // Satori would read them again, with a reader that it no longer has.
    element.props.tw = undefined
    const hooks = preparation.watch(markup)
    return [hooks ? hooked(element, hooks) : element]
  }

  return withCanvas(prepared(page, PAGE)[0] as MarkupElement)
}
