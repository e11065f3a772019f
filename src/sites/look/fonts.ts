import {
  type BrandFont,
  familiesIn,
  familyKey,
  parseWeight,
  rangesOf,
  weightsOf,
} from '../../engine/fonts/descriptors.ts'
import type { Range } from '../../engine/fonts/font-file.ts'
import { TYPE_FOLDER, type TypefaceName, typefaceFile } from '../../engine/fonts/manifest.ts'
import { bestMatches, takesBold } from '../../engine/fonts/matching.ts'
import { standInsFor } from '../../engine/fonts/stand-ins.ts'
import { declarationsIn } from '../../pictures/svg/css/sheet.ts'
import type { Element } from '../../svg/element.ts'
import type { SheetBlock } from './sheets.ts'
import { urlIn } from './site-files.ts'
import type { Styles } from './styles.ts'

interface FontFace {
  url: URL
  weights: Range
  italic: boolean
  unicodeRange?: string
  ranges?: Range[]
}

/** A browser always has these, and looks no further. */
const SYSTEM_FAMILY =
  /^(?:serif|sans-serif|monospace|cursive|system-ui|ui-[\w-]+|-apple-system|blinkmacsystemfont|arial|helvetica|georgia|verdana|times(?: new roman)?)$/
/** In the `font` shorthand, the families follow the size and the line height. */
const AFTER_SIZE = /(?:[\d.]+(?:[a-z]+|%)|\)|small|medium|large)(?:\s*\/\s*\S+)?\s+([^\d\s/].*)$/is
const SOURCE = /url\(\s*["']?([^"')\s][^"')]*)["']?\s*\)(?:\s*format\(\s*["']?([\w-]+))?/gi
const UNREADABLE = /\.(?:eot|svg)\b|embedded-opentype|^svg$/i
/** Of a list of families or files, and of the text that chooses subsets. It bounds the work on each. */
const MOST_CHARACTERS = 1000
/** Of one weight. Each costs a Worker a request. */
const MOST_SUBSETS = 3
/** Chinese, Japanese and Korean come in a hundred subsets, and are left to the bundled fonts. */
const FIRST_DENSE_CHARACTER = 0x2e80

function faceOf({ body, base }: SheetBlock): FontFace[] {
  const descriptors = new Map(declarationsIn(body).map(({ name, value }) => [name, value]))
  const sources = [...(descriptors.get('src') ?? '').slice(0, MOST_CHARACTERS).matchAll(SOURCE)]
  const url = urlIn(
    sources.find(([, link = '', format = '']) => !UNREADABLE.test(link) && !UNREADABLE.test(format))?.[1],
    base,
  )
  const unicodeRange = descriptors.get('unicode-range')
  try {
    const weights = weightsOf('', descriptors.get('font-weight') ?? 400)
    const italic = /^(?:italic|oblique(?! 0))/i.test(descriptors.get('font-style') ?? '')
    return url
      ? [
          {
            url,
            weights,
            italic,
            unicodeRange,
            ranges: unicodeRange ? rangesOf('', unicodeRange) : undefined,
          },
        ]
      : []
  } catch {
    // A browser drops a rule with a bad descriptor, too.
    return []
  }
}

/** The first family of an element's that can be drawn: the site's own faces, or else the typefaces that stand in. */
function familyOf(
  element: Element,
  styles: Styles,
  blocks: readonly SheetBlock[],
): { faces?: FontFace[]; standIns?: TypefaceName[] } {
  const { name, value = '' } = styles.inherited(element, 'font-family') ?? {}
  const list = value.slice(0, MOST_CHARACTERS)
  const rules = blocks.filter(({ prelude }) => prelude === '@font-face')
  const families = rules.map(({ body }) => familyKey(/font-family\s*:([^;]*)/i.exec(body)?.[1] ?? ''))
  // The Arial at the end of a system stack is not the site's look.
  let isSystemStack = false
  for (const family of new Set(familiesIn(name === 'font' ? (AFTER_SIZE.exec(list)?.[1] ?? '') : list))) {
    const faces = rules.filter((_, at) => families[at] === family).flatMap(faceOf)
    if (faces.some((face) => has(face, 'e'))) return { faces }
    const standIns = standInsFor(family)
    isSystemStack ||= standIns[0] === 'inter'
    if (standIns.length > 0 && !isSystemStack) return { standIns }
    if (SYSTEM_FAMILY.test(family)) return { faces }
  }
  return {}
}

function has({ ranges }: FontFace, letter: string): boolean {
  const point = letter.codePointAt(0)!
  return (
    point < FIRST_DENSE_CHARACTER &&
    (ranges?.some(([first, last]) => point >= first && point <= last) ?? true)
  )
}

/** The weight of a heading, which is bold unless it is told otherwise. */
export function headingWeight(heading: Element, styles: Styles): number {
  const { name, value = '' } = styles.own(heading, 'font-weight') ?? {}
  if (name !== 'font') return parseWeight(value) ?? 700
  return parseWeight(/(?:^|\s)(bold|[1-9]00)\s/.exec(value)?.[1]) ?? 400
}

/**
 * The files that draw an element at `weight`, as the fonts of a card's text of the weight `role`. Of a font in
 * subsets, they are those for the Latin letters and for `text`. The `path` of a site's own font is a whole URL.
 */
export function fontsFor(
  element: Element,
  { weight, role, text }: { weight: number; role: number; text: string },
  styles: Styles,
  blocks: readonly SheetBlock[],
): BrandFont[] {
  const { faces: all = [], standIns } = familyOf(element, styles, blocks)
  if (standIns)
    return standIns.map((typeface, index) => ({
      name: index === 0 ? 'Site' : 'Site fallback',
      path: `${TYPE_FOLDER}/${typefaceFile(typeface, takesBold({ weight }) ? 700 : 400)}`,
      weight: role,
    }))
  // Of two rules for the same letters, the later counts.
  const faces = bestMatches(all, { weight }).reverse()
  const subsets = new Set(
    [...new Set(`e${text.slice(0, MOST_CHARACTERS)}ł`)].flatMap(
      (letter) => faces.find((face) => has(face, letter)) ?? [],
    ),
  )
  return [...subsets].slice(0, MOST_SUBSETS).map(({ url, weights: [least, most], unicodeRange }) => {
    const wght = Math.min(most, Math.max(least, weight))
    return {
      name: 'Site',
      path: url.href,
      weight: role,
      ...(wght !== role && { variations: { wght } }),
      ...(unicodeRange && { unicodeRange }),
    }
  })
}
