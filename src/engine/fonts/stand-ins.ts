import type { TypefaceName } from './manifest.ts'

/** The generic families and the system fonts that each bundled typeface draws, as `familyKey` spells them. */
const STANDS_FOR: Record<TypefaceName, string> = {
  inter: `inter, inter var, inter variable, intervariable, sans-serif, sans, system-ui, ui-sans-serif, ui-rounded,
    -apple-system, blinkmacsystemfont, .sfnstext-regular, san francisco, sf pro, sf pro display, sf pro text,
    segoe ui, segoe ui variable, segoe ui variable display, segoe ui variable text, pingfang sc, pingfang tc,
    pingfang hk, microsoft yahei, microsoft jhenghei, hiragino sans, hiragino sans gb, hiragino kaku gothic pro,
    hiragino kaku gothic pron, yu gothic, yugothic, meiryo, malgun gothic, apple sd gothic neo`,
  'jetbrains-mono': `jetbrains mono, monospace, ui-monospace, sfmono-regular, sf mono, menlo, monaco, consolas,
    courier, courier new, lucida console, andale mono, cascadia code, cascadia mono, liberation mono,
    dejavu sans mono, bitstream vera sans mono`,
  tinos: 'tinos, serif, times, times new roman, liberation serif',
  // Stacks put Georgia after `ui-serif`, which only Safari knows.
  gelasio: 'gelasio, georgia, ui-serif',
  arimo: 'arimo, arial, helvetica, helvetica neue, helveticaneue, liberation sans',
}

export const STAND_INS: ReadonlyMap<string, TypefaceName> = new Map(
  Object.entries(STANDS_FOR).flatMap(([typeface, names]) =>
    names.split(/,\s*/).map((name) => [name, typeface as TypefaceName] as const),
  ),
)

/** Fonts that a list names for their emoji or their script. The bundled fallback draws those in any case. */
const IN_THE_FALLBACK =
  /^(?:emoji|math|(?:apple|noto) color emoji|segoe ui (?:emoji|symbol)|noto sans (?!mono|display).+)$/

/** The typefaces that draw a family, in order. Gelasio has only Latin letters, and Georgia's others are serif too. */
export function standInsFor(family: string): TypefaceName[] {
  const typeface = STAND_INS.get(family)
  return typeface === 'gelasio' ? [typeface, 'tinos'] : typeface ? [typeface] : []
}

/** Whether a family is drawn only if a design brings it: nothing bundled stands in for it. */
export const needsSupplying = (family: string): boolean =>
  !STAND_INS.has(family) && !IN_THE_FALLBACK.test(family)

/** Whether a font service may have a family that is not bundled. Its Noto has more weights than the fallback's. */
export const mayBeWebFont = (family: string): boolean =>
  /^noto sans (?!cjk)/.test(family) ||
  (needsSupplying(family) && !/^(?:cursive|fantasy|fangsong|)$/.test(family))
