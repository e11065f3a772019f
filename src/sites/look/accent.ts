import { type Colour, channelsOf, parseColour } from '../../raster/colour.ts'
import { isColourful, type PageColours } from './colours.ts'
import type { Parts } from './parts.ts'
import type { Styles } from './styles.ts'

/** The likeliest first. Their shades, such as `--primary-dark`, and other things' colours are left out. */
const BRAND_VARIABLES = ['brand', 'primary', 'accent', 'theme|main|highlight'].map(
  (word) =>
    new RegExp(
      `^--(?:[a-z]{1,6}-)?(?:(?:c|colou?rs?|theme)-)?(?:${word})(?:-?(?:fg-)?colou?r)?(?:-(?:1|500|600|default))?$`,
      'i',
    ),
)
/** Bootstrap 4's and 5's, which stay in the sheet of a site that never shows them. */
const STOCK_PRIMARIES = ['#007bff', '#0d6efd']
/** Colours whose channels differ by no more than this are shades of one. */
const NEAR = 40

const distance = (one: Colour, other: Colour): number =>
  Math.max(...channelsOf(one).map((channel, at) => Math.abs(channel - channelsOf(other)[at]!)))

/** Whether a colour would stand out on the ground as a colour. */
export const isAccentOn = (ground: Colour, colour: Colour | undefined): colour is Colour =>
  colour !== undefined && isColourful(colour) && distance(colour, ground) > NEAR

/**
 * The first of `theme-color`, the brand's variables, the links, the header and the heading that has a colour. But a
 * variable may be left over from a framework, so one that nothing shows gives way to what the links and header agree on.
 */
export function accentOn(
  ground: Colour,
  themeColours: readonly string[],
  { paragraph, heading, links, bars }: Parts,
  { styles, colours }: { styles: Styles; colours: PageColours },
): Colour | undefined {
  const fit = (found: (Colour | undefined)[]): Colour[] =>
    found.filter((colour) => isAccentOn(ground, colour))
  const variables = styles.variablesAt(paragraph)
  const branded = BRAND_VARIABLES.flatMap((pattern) => variables.filter((name) => pattern.test(name)))
  const declared = fit(branded.map((name) => colours.inkOf(paragraph, name)))
  const [linked, barred] = [
    fit(links.map((link) => colours.inkOf(link))),
    fit(bars.map((bar) => colours.groundOf(bar))),
  ]
  const shown = [...linked, ...barred, ...fit([colours.inkOf(heading)])]
  const isAmong = (others: Colour[]) => (colour: Colour) =>
    others.some((other) => distance(colour, other) <= NEAR)
  return (
    fit(themeColours.map(parseColour))[0] ??
    declared.find(isAmong(shown)) ??
    linked.find(isAmong(barred)) ??
    declared.find((colour) => !STOCK_PRIMARIES.includes(colour)) ??
    shown[0]
  )
}
