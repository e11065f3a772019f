import type { Size } from '../../../raster/bitmap.ts'
import type { Html } from '../../slots/card.ts'
import type { DialectName, MarkupElement, Style } from '../../tree/markup.ts'
import type { Warnings } from '../../warnings.ts'
import type { BoxHooks } from '../modules/boxes.ts'
import type { Ancestry } from '../workarounds/defaults/browser-styles.ts'
import type { Parent } from '../workarounds/defaults/yoga-sizes.ts'
import type { Tables } from '../workarounds/table/grid.ts'
import { ROOT_FONT_SIZE } from '../workarounds/values/root-size.ts'
import { NO_VARIABLES, type Variables } from '../workarounds/values/variables.ts'

/** What preparing a page needs from the layout that it is for. */
export interface Preparation {
  drawing: Html
  viewport: Size
  /** The card's pixels in a CSS pixel. */
  scale: number
  tables: Tables
  warnings: Warnings
  /** Whether a style that cannot be read is a warning, and not an error. */
  lenient: boolean
  /** Gives a picture's token, or undefined if it failed. `color` is the `currentColor` of an SVG picture. */
  relink(src: string, color: string | undefined, density?: number): string | undefined
  /** Gives the element that takes the place of a `Picture`. */
  standIn(element: MarkupElement): MarkupElement | undefined
  /** Hooks for an element whose place the card needs to know. */
  watch(element: MarkupElement): BoxHooks | undefined
}

/** One pass over a page's elements. */
export interface Walk extends Preparation {
  /** Counts the characters of styles and SVG shapes that are read. */
  spend(characters: number): void
  /** The page's elements by their `id`. They are indexed at the first call. */
  byId(): ReadonlyMap<unknown, MarkupElement>
}

/** What an element hands down to its children. */
export interface Inherited extends Ancestry {
  dialect?: DialectName
  variables: Variables
  /** The parent's own declarations. */
  style: Style
  parent: Parent
  /** The `fill`, `stroke` and like properties that an `<svg>` inherits. */
  paint: Style
  weight: number
  rem: number
  color?: string
  /** Whether its `color-scheme` is dark. */
  isDark?: boolean
  /** Whether an ancestor is a container that can be queried for its size. */
  inContainer?: boolean
  /** Whether the parent is a `Box`. */
  inBox?: boolean
}

/** What the root element inherits. */
export const PAGE: Inherited = {
  variables: NO_VARIABLES,
  style: {},
  parent: { fontSize: ROOT_FONT_SIZE, isRow: false, stretches: true },
  paint: {},
  weight: 400,
  rem: ROOT_FONT_SIZE,
}
