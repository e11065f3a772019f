import { readableOn } from '../../cards/themes.ts'
import type { BrandFont } from '../../engine/fonts/descriptors.ts'
import { checkFormat } from '../../engine/fonts/formats.ts'
import { TYPE_FOLDER } from '../../engine/fonts/manifest.ts'
import { FontFault } from '../../engine/fonts/sfnt.ts'
import { PictureFailure } from '../../pictures/failure.ts'
import type { Colour } from '../../raster/colour.ts'
import { pageOf } from '../page.ts'
import { MOST_PAGE_BYTES, PageScan } from '../scan.ts'
import { accentOn, isAccentOn } from './accent.ts'
import { groundAndText, PageColours } from './colours.ts'
import { fontsFor, headingWeight } from './fonts.ts'
import { mediaHolds } from './media.ts'
import { parsePage, textIn } from './page-tree.ts'
import { partsOf } from './parts.ts'
import { hasColours, readSheets } from './sheets.ts'
import { nameOf, type SiteFiles, urlIn } from './site-files.ts'
import { Styles } from './styles.ts'

/** What the theme `site` comes to. What it lacks is the default's. */
export interface SiteLook {
  colors?: Record<'bg' | 'fg' | 'accent', Colour>
  /** The site's own have a whole URL as their `path`. */
  fonts?: BrandFont[]
  warnings: string[]
}

export const DEFAULT_COLOURS = 'The cards have the default colours.'
/** For the text beside a heading font, which may be a display face that no paragraph should be set in. */
const BUNDLED_REGULAR = { name: 'Site', path: `${TYPE_FOLDER}/inter-0-400.ttf`, weight: 400 }

async function logoColour(
  icons: readonly (URL | undefined)[],
  files: SiteFiles,
): Promise<Colour | undefined> {
  const url = icons.find((icon) => icon && files.has(icon))
  // An icon that fails is remarked on when the card is drawn.
  return (
    url &&
    files
      .read(url, 'image/*')
      .then(async (file) => (await import('./logo-colour.ts')).colourOfLogo(url.href, file))
      .catch(() => undefined)
  )
}

/** The fonts, if the site hosts them all and they can be read, and otherwise none. */
async function checked(fonts: BrandFont[], files: SiteFiles, warnings: string[]): Promise<BrandFont[]> {
  const own = fonts.filter(({ path }) => URL.canParse(path))
  const faults = own.map(async ({ path }) => {
    const url = new URL(path)
    try {
      if (!files.has(url)) return `The font on ${url.host} is not the site's own, and is not used.`
      checkFormat(await files.read(url, 'font/*'))
      return []
    } catch (error) {
      const isForeseen = error instanceof FontFault || error instanceof PictureFailure
      return `The font ${nameOf(url)} ${isForeseen ? error.message : 'is damaged'}, and is not used.`
    }
  })
  const found = (await Promise.all(faults)).flat()
  warnings.push(...found.slice(0, 1))
  return found.length > 0 ? [] : fonts
}

async function readLook(file: Uint8Array, url: string, files: SiteFiles): Promise<SiteLook> {
  const scan = new PageScan(undefined, () => true)
  scan.write(file)
  scan.end()
  const page = pageOf(scan)
  const base = urlIn(page.base, url)?.href ?? url
  const tree = parsePage(new TextDecoder(scan.encoding).decode(file.subarray(0, MOST_PAGE_BYTES)))
  const metas = (name: string): string[] =>
    tree.elements
      .filter(
        ({ attributes }) => attributes.get('name') === name && mediaHolds(attributes.get('media') ?? ''),
      )
      .flatMap(({ attributes }) => attributes.get('content') ?? [])

  const sheets = await readSheets(tree.elements, base, files)
  const parts = partsOf(tree)
  const { paragraph, heading } = parts
  const styles = new Styles(tree.elements, Object.values(parts).flat(), sheets)
  const colours = new PageColours(styles, tree.body, metas('color-scheme')[0])
  const hosts = [...sheets.otherHosts].sort()
  const warnings = [...sheets.failures]
  if (hosts.length > 0)
    warnings.push(`Style sheets on other hosts were not read: ${hosts.slice(0, 3).join(', ')}.`)
  const isUnknown = !colours.hasGround(paragraph) && !colours.inkOf(paragraph)
  const lacksSheets = sheets.failures.length > 0 || (sheets.blocks.length === 0 && hosts.some(hasColours))
  if (isUnknown && lacksSheets) return { warnings: [...warnings, DEFAULT_COLOURS] }

  const { bg, fg } = groundAndText(colours, parts)
  const accent =
    accentOn(bg, metas('theme-color'), parts, { styles, colours }) ??
    (await logoColour(
      page.icons.map((icon) => urlIn(icon, base)),
      files,
    ))
  const colors = { bg, fg, accent: isAccentOn(bg, accent) ? readableOn(bg, accent) : fg }

  const text = textIn(heading) + textIn(paragraph)
  const fontsOf = (element: typeof heading, weight: number, role: number): Promise<BrandFont[]> =>
    checked(fontsFor(element, { weight, role, text }, styles, sheets.blocks), files, warnings)
  const bold = await fontsOf(heading, headingWeight(heading, styles), 700)
  const regular = bold.length > 0 ? await fontsOf(paragraph, 400, 400) : []
  const fonts = bold.length > 0 ? [...bold, ...(regular.length > 0 ? regular : [BUNDLED_REGULAR])] : undefined
  return { colors, fonts, warnings }
}

/** The look of the page at `url`, as a browser would show it in the light scheme and with no script. */
export function lookOf(file: Uint8Array, url: string, files: SiteFiles): Promise<SiteLook> {
  return readLook(file, url, files).catch((error: unknown) => {
    const fault = error instanceof PictureFailure ? 'are too complex to be read' : 'could not be understood'
    return { warnings: [`The style sheets ${fault}.`, DEFAULT_COLOURS] }
  })
}
