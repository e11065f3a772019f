import { graphemesOf } from '../text/graphemes.ts'
import { covers } from './coverage.ts'
import type { Face } from './face.ts'
import { fallbackOrder } from './fallback.ts'
import {
  type Assets,
  type EmojiPack,
  keptFile,
  loadEmojiPack,
  loadFace,
  loadManifest,
  loadOwnFace,
  ownFaceOf,
} from './library.ts'
import { emojiKey, type HanForms, type Manifest, packIndex, type Slice, type TypeFile } from './manifest.ts'

/** A font of the brand's, tried before the bundled ones. */
export interface BrandFont {
  /** A TTF, OTF or WOFF file among the assets, such as `/fonts/brand-bold.ttf`. */
  path: string
  name?: string
  /** 600 and up is used for bold text. Default 400. */
  weight?: number
  style?: 'normal' | 'italic'
}

/** The same, handed over as bytes. */
export interface FontData extends Omit<BrandFont, 'path'> {
  data: ArrayBuffer | ArrayBufferView
  lang?: string
}

/** A grapheme, and the font or the emoji picture that draws it. */
export interface Letter {
  text: string
  face?: Face
  emoji?: string
}

/** What CSS would choose a font by. */
export interface FontChoice {
  weight: number
  families?: readonly string[]
  italic?: boolean
  lang?: string
}

export interface TypeOptions {
  /** Without them, only `fonts` draw. */
  assets: Assets | undefined
  fonts: readonly (BrandFont | FontData)[]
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

/** The fonts of one card. Choosing is synchronous, because Satori asks in the middle of its layout. */
export class FontSet {
  /** The graphemes that nothing could draw. */
  readonly missing = new Set<string>()
  readonly #options: TypeOptions
  readonly #own: Face[]
  readonly #manifest: Manifest | undefined
  readonly #order: Slice[]
  /** The limit counts files whether they are cached or not, so that a card never depends on earlier ones. */
  readonly #files = new Map<TypeFile, Face | EmojiPack | undefined>()

  private constructor(options: TypeOptions, own: Face[], manifest: Manifest | undefined, text: string) {
    this.#options = options
    this.#own = own
    this.#manifest = manifest
    this.#order = manifest ? fallbackOrder(text, manifest, options.hanForms) : []
  }

  /** `text` is all that the card says, which decides its Han forms. */
  static async open(text: string, options: TypeOptions): Promise<FontSet> {
    const { assets, fonts } = options
    const [manifest, own] = await Promise.all([
      assets && loadManifest(assets),
      Promise.all(
        fonts.map((font) => ('data' in font ? ownFaceOf(font.data) : loadOwnFace(assets!, font.path))),
      ),
    ])
    return new FontSet(options, own, manifest, text)
  }

  /** What draws each grapheme. One whose file is not at hand has neither face nor emoji: `load`, and ask again. */
  letters(text: string, choice: FontChoice): Letter[] {
    const own = this.#ownFor(choice)
    const [primary] = this.#order
    const fileOf = (slice: Slice): TypeFile => (choice.weight >= 600 ? slice.bold : slice.regular)
    const inSlice = (text: string, slice: Slice): Letter | undefined =>
      this.#admits(fileOf(slice))
        ? { text, face: this.#files.get(fileOf(slice)) as Face | undefined }
        : undefined
    let previous = primary

    const find = (grapheme: string): Letter | undefined => {
      if (this.#manifest && isEmoji(grapheme, this.#manifest)) return this.#emoji(grapheme, this.#manifest)
      const visible =
        grapheme.length === 1 ? [grapheme] : [...grapheme].filter((part) => !INVISIBLE.test(part))
      const points = visible.map((part) => part.codePointAt(0)!)
      const draws = (slice: Pick<Slice, 'covers'>): boolean =>
        points.every((point) => covers(slice.covers, point))
      const face = own.find(({ coverage }) => draws({ covers: coverage }))
      if (face) return { text: grapheme, face }
      const unseen = INVISIBLE.test(grapheme) && points.length <= 1
      if (!primary) return unseen ? { text: grapheme, face: own[0] } : undefined
      const slice = draws(primary)
        ? primary
        : SHARED.test(grapheme) && draws(previous!)
          ? previous
          : this.#order.find(draws)
      if (slice) {
        previous = slice
        return inSlice(grapheme, slice)
      }
      if (unseen) return inSlice(grapheme, primary)
      // No font has the whole grapheme: keep what the font of its first character can draw.
      const base = this.#order.find((slice) => covers(slice.covers, points[0]!))
      return (
        base && inSlice(visible.filter((part) => covers(base.covers, part.codePointAt(0)!)).join(''), base)
      )
    }
    return graphemesOf(text).map((grapheme) => {
      const letter = find(grapheme)
      if (letter) return letter
      this.missing.add(grapheme)
      return primary ? inSlice(MISSING, primary)! : { text: grapheme, face: own[0] }
    })
  }

  /** Fetches the files that `letters` has lacked, and says whether there were any. */
  async load(): Promise<boolean> {
    const lacking = [...this.#files].filter(([, loaded]) => !loaded)
    await Promise.all(
      lacking.map(async ([file]) => {
        const load = this.#manifest!.emoji.packs.includes(file) ? loadEmojiPack : loadFace
        this.#files.set(file, await load(this.#options.assets!, file))
      }),
    )
    return lacking.length > 0
  }

  #ownFor({ weight, families = [] }: FontChoice): Face[] {
    const rank = ({ name = '', weight: own = 400 }: BrandFont | FontData): number => {
      const place = families.findIndex((family) => family.toLowerCase() === name.toLowerCase())
      return (place < 0 ? families.length : place) * 1000 + Math.abs(own - weight)
    }
    const { fonts } = this.#options
    return [...fonts.keys()]
      .sort((a, b) => rank(fonts[a]!) - rank(fonts[b]!))
      .map((index) => this.#own[index]!)
  }

  #admits(file: TypeFile): boolean {
    const { regular, bold } = this.#order[0]!
    if (this.#files.has(file)) return true
    if (file !== regular && file !== bold && this.#files.size >= MOST_FILES) return false
    this.#files.set(file, keptFile(file))
    return true
  }

  #emoji(text: string, { emoji: { packs } }: Manifest): Letter | undefined {
    const file = packs[packIndex(text, packs.length)]!
    if (!this.#admits(file)) return undefined
    const pack = this.#files.get(file) as EmojiPack | undefined
    const emoji = pack?.find(emojiKey(text)) ?? pack?.find(emojiKey([...text][0]!))
    return emoji || !pack ? { text, emoji } : undefined
  }
}
