import { graphemesOf } from '../text/graphemes.ts'
import { covers } from './coverage.ts'
import type { Face } from './face.ts'
import { fallbackOrder } from './fallback.ts'
import { type Assets, type EmojiPack, loadEmojiPack, loadFace, loadManifest, loadOwnFace } from './library.ts'
import {
  emojiKey,
  type HanForms,
  type Manifest,
  packIndex,
  type Slice,
  type TypeFile,
  type Weight,
} from './manifest.ts'

/** A font of the brand's, tried before the bundled ones. */
export interface BrandFont {
  /** A TTF, OTF or WOFF file among the assets, such as `/fonts/brand-bold.ttf`. */
  path: string
  /** 600 and up is used for bold text. Default 400. */
  weight?: number
}

/** A grapheme, and the font or the emoji picture that draws it. */
export interface Letter {
  text: string
  face?: Face
  emoji?: string
}

export interface Passage {
  text: string
  weight: Weight
}

export interface TypeOptions {
  assets: Assets
  fonts: readonly BrandFont[]
  hanForms: HanForms | undefined
}

/** With its pictures and stores, a card then stays within the free plan's 50 subrequests. */
const MOST_FILES = 24
const MISSING = '\u25a1'
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u
/** Punctuation and marks that several scripts share stay in the font of what they follow. */
const SHARED = /^[\p{sc=Common}\p{sc=Inherited}]/u

function isEmoji(grapheme: string, { emoji }: Manifest): boolean {
  const first = grapheme.codePointAt(0)!
  if (first < 0x80) return grapheme.includes('\u20e3') && covers(emoji.startsWith, first)
  if (!covers(emoji.startsWith, first) || grapheme.includes('\ufe0e')) return false
  // Below this, ©, ™ and arrows are text unless they ask not to be.
  return first >= 0x2600 || /\ufe0f|\p{Emoji_Presentation}/u.test(grapheme)
}

async function brandFace({ assets, fonts }: TypeOptions, weight: Weight): Promise<Face | undefined> {
  const font = fonts.find((font) => (font.weight ?? 400) >= 600 === (weight === 700)) ?? fonts[0]
  return font && loadOwnFace(assets, font.path)
}

interface Choice {
  text: string
  brand?: Face
  font?: TypeFile
  pack?: TypeFile
}

function choose(
  { text, weight }: Passage,
  brand: Face | undefined,
  order: Slice[],
  manifest: Manifest,
): Choice[] {
  const primary = order[0]!
  const fileOf = (slice: Slice): TypeFile => (weight === 700 ? slice.bold : slice.regular)
  let previous = primary
  return graphemesOf(text).map((grapheme): Choice => {
    if (isEmoji(grapheme, manifest)) {
      return { text: grapheme, pack: manifest.emoji.packs[packIndex(grapheme, manifest.emoji.packs.length)] }
    }
    const visible = grapheme.length === 1 ? [grapheme] : [...grapheme].filter((part) => !INVISIBLE.test(part))
    const points = visible.map((part) => part.codePointAt(0)!)
    const draws = (slice: Pick<Slice, 'covers'>): boolean =>
      points.every((point) => covers(slice.covers, point))
    if (brand && draws({ covers: brand.coverage })) return { text: grapheme, brand }
    const slice = draws(primary)
      ? primary
      : SHARED.test(grapheme) && draws(previous)
        ? previous
        : order.find(draws)
    if (slice) {
      previous = slice
      return { text: grapheme, font: fileOf(slice) }
    }
    if (INVISIBLE.test(grapheme) && points.length <= 1) return { text: grapheme, font: fileOf(primary) }
    // No font has the whole grapheme: keep what the font of its first character can draw.
    const base = order.find((slice) => covers(slice.covers, points[0]!))
    const drawable = base && visible.filter((part) => covers(base.covers, part.codePointAt(0)!)).join('')
    return { text: drawable ?? MISSING, font: fileOf(base ?? primary) }
  })
}

async function loadEach<T>(
  files: TypeFile[],
  load: (file: TypeFile) => Promise<T>,
): Promise<Map<TypeFile | undefined, T>> {
  return new Map(await Promise.all(files.map(async (file) => [file, await load(file)] as const)))
}

/** Finds and loads what draws each grapheme of a card's passages. A grapheme that nothing draws becomes a box. */
export async function lettersFor(passages: readonly Passage[], options: TypeOptions): Promise<Letter[][]> {
  const { assets } = options
  const manifest = await loadManifest(assets)
  const order = fallbackOrder(passages.map(({ text }) => text).join(''), manifest, options.hanForms)
  const brand = { 400: await brandFace(options, 400), 700: await brandFace(options, 700) }
  const choices = passages.map((passage) => choose(passage, brand[passage.weight], order, manifest))

  // The limit counts files whether they are cached or not, so that a card never depends on earlier ones.
  const wanted = new Set([order[0]!.bold, order[0]!.regular])
  for (const { font, pack } of choices.flat())
    if ((font || pack) && wanted.size < MOST_FILES) wanted.add((font ?? pack)!)
  const isPack = (file: TypeFile): boolean => manifest.emoji.packs.includes(file)
  const [faces, packs] = await Promise.all([
    loadEach<Face>(
      [...wanted].filter((file) => !isPack(file)),
      (file) => loadFace(assets, file),
    ),
    loadEach<EmojiPack>([...wanted].filter(isPack), (file) => loadEmojiPack(assets, file)),
  ])

  const missing: Letter = { text: MISSING, face: faces.get(order[0]!.regular) }
  return choices.map((passage) =>
    passage.map(({ text, brand, font, pack }): Letter => {
      const face = brand ?? faces.get(font)
      if (face) return { text, face }
      const emoji = packs.get(pack)?.find(emojiKey(text)) ?? packs.get(pack)?.find(emojiKey([...text][0]!))
      return emoji ? { text, emoji } : missing
    }),
  )
}
