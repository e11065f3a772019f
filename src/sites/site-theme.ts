import type { Brand, Design } from '../cards/design.ts'
import { SITE_THEME } from '../cards/themes.ts'
import { Problem } from '../problem.ts'
import type { CardSources } from './guesses.ts'
import type { SiteLook } from './look/look.ts'

export const isSiteTheme = (theme: string | undefined): boolean => theme?.trim().toLowerCase() === SITE_THEME

/** Whether a page's card is to have its site's look. */
export const asksForSiteTheme = ({ meant, defaults }: CardSources, { brand }: Design): boolean =>
  isSiteTheme((meant.theme ?? defaults.theme)?.trim() || brand.theme)

/** The look goes into the brand, whose colours are for cards that name no theme. */
export const withNoTheme = (sources: CardSources): CardSources => ({
  ...sources,
  meant: { ...sources.meant, theme: '' },
})

/** A brand with a site's look. Its own colours and fonts win, so that a config can pin or change any of them. */
export function brandWithLook(brand: Brand, { colors, fonts }: SiteLook): Brand {
  const own = Object.entries(brand.colors ?? {}).filter(([, colour]) => colour)
  return {
    ...brand,
    colors: { ...colors, ...Object.fromEntries(own) },
    fonts: brand.fonts?.length ? brand.fonts : fonts,
  }
}

/** By the code of the error that a look's font gave. Assets from an earlier release have no serif or monospace. */
const FONT_WARNINGS: Record<string, string | undefined> = {
  invalid_font: "A font of the site's is damaged, and they are not used.",
  assets_unavailable: 'The assets lack the typeface for this site. Run "npx gasfire assets" on them.',
}

/** Draws with the look, and again without its fonts if one proves damaged or missing. `draw` is given what to warn of. */
export async function drawWithLook<Drawn>(
  design: Design,
  look: SiteLook,
  draw: (design: Design, warnings: string[]) => Promise<Drawn>,
): Promise<Drawn> {
  try {
    return await draw({ ...design, brand: brandWithLook(design.brand, look) }, look.warnings)
  } catch (error) {
    const warning = look.fonts && error instanceof Problem && FONT_WARNINGS[error.code]
    if (!warning) throw error
    const warnings = [...look.warnings, warning]
    return drawWithLook(design, { ...look, fonts: undefined, warnings }, draw)
  }
}
