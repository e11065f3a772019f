import { withContrast } from '../../cards/themes.ts'
import { splitAtCommas, textOf, valuesIn, withoutSpace } from '../../pictures/svg/css/component-values.ts'
import { type Colour, channelsOf, contrast, mixColours, parseTint, type Tint } from '../../raster/colour.ts'
import type { Element } from '../../svg/element.ts'
import { lineageOf } from './page-tree.ts'
import type { Parts } from './parts.ts'
import type { Styles } from './styles.ts'

/** What browsers show where a page says nothing. */
const CANVAS = { light: '#ffffff', dark: '#121212' }
/** A card is seen small, and its description is set fainter than its title. */
const TITLE_CONTRAST = 9
/** Of 255, between the strongest channel and the weakest. Slate and cream have less. */
const LEAST_CHROMA = 48

export function isColourful(colour: Colour): boolean {
  const channels = channelsOf(colour)
  return Math.max(...channels) - Math.min(...channels) >= LEAST_CHROMA
}

export const isDark = (colour: Colour): boolean => contrast(colour, '#ffffff') > contrast(colour, '#000000')

const over = (ground: Colour, { colour, opacity }: Tint): Colour => mixColours(ground, colour, opacity)

/** The colours in a value, which may be a shorthand or a gradient. */
function tintsIn(css: string, scheme: keyof typeof CANVAS): Tint[] {
  return withoutSpace(valuesIn(css)).flatMap((value) => {
    const [, name, inner = ''] = /^([\w-]*gradient|light-dark)\((.*)\)$/is.exec(`${value}`) ?? []
    if (!name) return parseTint(`${value}`) ?? []
    const chosen =
      name === 'light-dark' ? splitAtCommas(valuesIn(inner))[Number(scheme === 'dark')] : undefined
    return tintsIn(chosen ? textOf(chosen) : inner, scheme)
  })
}

/** The colours that a page's elements are shown in. */
export class PageColours {
  readonly #styles: Styles
  readonly #scheme: keyof typeof CANVAS

  /** `metaScheme` is the content of `<meta name="color-scheme">`. */
  constructor(styles: Styles, body: Element, metaScheme = '') {
    const scheme = styles.inherited(body, 'color-scheme')?.value ?? metaScheme
    this.#styles = styles
    this.#scheme = /dark/.test(scheme) && !/light/.test(scheme) ? 'dark' : 'light'
  }

  /** The element's own background. A gradient counts as the mean of its colours. */
  #backgroundsOf(element: Element): Tint[] {
    const values = ['background-color', 'background-image'].map(
      (name) => this.#styles.own(element, name)?.value,
    )
    return [...new Set(values)].flatMap((value) => {
      const tints = value ? tintsIn(value, this.#scheme) : []
      const mean = (sum: Tint, { colour, opacity }: Tint, at: number): Tint => ({
        colour: mixColours(sum.colour, colour, opacity / (sum.opacity * at + opacity || 1)),
        opacity: (sum.opacity * at + opacity) / (at + 1),
      })
      return tints.length > 0 ? tints.reduce(mean) : []
    })
  }

  hasGround(element: Element): boolean {
    return lineageOf(element).some((each) => this.#backgroundsOf(each).some(({ opacity }) => opacity > 0))
  }

  groundOf(element: Element): Colour {
    return lineageOf(element)
      .reverse()
      .flatMap((each) => this.#backgroundsOf(each))
      .reduce(over, CANVAS[this.#scheme])
  }

  /** The colour of the element's text, if the site gives it one. With `property`, that of a variable. */
  inkOf(element: Element, property = 'color'): Colour | undefined {
    const value = this.#styles.inherited(element, property)?.value
    // Frameworks keep a colour's bare channels in a variable.
    const css = value?.replace(
      /^[\d.]+(?:deg)?[\s,]+[\d.]+(%?)[\s,]+[\d.]+%?$/,
      (all, percent) => `${percent ? 'hsl' : 'rgb'}(${all})`,
    )
    const [tint, more] = css ? tintsIn(css, this.#scheme) : []
    return tint && !more && tint.opacity > 0 ? over(this.groundOf(element), tint) : undefined
  }
}

/** The ground of a page's text, and a colour for a title on it. */
export function groundAndText(
  colours: PageColours,
  { paragraph, heading }: Parts,
): Record<'bg' | 'fg', Colour> {
  const ground = colours.groundOf(paragraph)
  const [text, title] = [colours.inkOf(paragraph), colours.inkOf(heading)]
  // Text that would not show is over a picture, or over a ground that a script sets.
  const isLost = text !== undefined && contrast(text, ground) < 1.8
  const bg = isLost ? CANVAS[isDark(text) ? 'light' : 'dark'] : ground
  const plain = text ?? (isDark(bg) ? '#f7f8fa' : '#111111')
  const isStronger = title && !isColourful(title) && contrast(title, bg) > contrast(plain, bg)
  return { bg, fg: withContrast(isStronger ? title : plain, bg, TITLE_CONTRAST) }
}
