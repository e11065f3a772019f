import { Buffer } from 'node:buffer'
import { product } from '../../raster/matrix.ts'
import type { PlacedGlyph, WordedCluster, Wording } from '../../raster/scene.ts'
import { cffFont, charstringOf, EM } from './cff.ts'
import { number, numbers, type Objects } from './objects.ts'

const NAME = 'GASFIR+Cards'
/** PDF's limit for one block of a character map. */
const MOST_MAPPED = 100
const UNSEEN = /[\u00ad\u200b]/g

const hex = (code: number): string => code.toString(16).padStart(4, '0')

/**
 * The one font of a document, made of the clusters that it shows. Each cluster is one glyph that stands for its own
 * text, so copying gives the letters as they were typed, however a script joins and reorders them.
 */
export class Font {
  readonly #codes = new Map<string, number>()
  readonly #glyphs = [{ text: '', width: 0, charstring: charstringOf([], 0) }]

  get isUsed(): boolean {
    return this.#codes.size > 0
  }

  /** The operators that show a wording, between `BT` and `ET`. */
  shown({ clusters, size, matrix }: Wording): string {
    let operators = ''
    let [pen, row] = [0, Number.NaN]
    for (const cluster of clusters) {
      if (cluster.y !== row) {
        operators += `${operators && ']TJ'} ${numbers(product(matrix, [size, 0, 0, -size, cluster.x, cluster.y]))} Tm[`
        ;[pen, row] = [cluster.x, cluster.y]
      }
      const gap = Math.round(((cluster.x - pen) / size) * EM)
      const codes = this.#codesOf(cluster)
      operators += `${gap ? -gap : ''}<${codes.map(hex).join('')}>`
      pen += (codes.reduce((sum, code) => sum + this.#glyphs[code]!.width, gap) * size) / EM
    }
    return operators && `${operators.replaceAll('><', '')}]TJ`
  }

  /** Readers turn right-to-left text round one character at a time, so there each character is a glyph of its own. */
  #codesOf({ text: typed, rightToLeft, glyphs, advance }: WordedCluster): number[] {
    const text = typed.replace(UNSEEN, '') || (glyphs.length > 0 ? '-' : '')
    if (!text) return []
    const parts = rightToLeft && glyphs.length > 0 ? [...text].reverse() : [text]
    return parts.map((part, index) =>
      this.#codeOf(part, index === 0 ? glyphs : [], Math.max(0, advance) / parts.length),
    )
  }

  #codeOf(text: string, glyphs: readonly PlacedGlyph[], advance: number): number {
    // Kerning changes an advance from word to word. It goes between the glyphs, or each letter would need many.
    const key = `${text} ${glyphs.length > 0 ? '' : number(advance, 1)} ${glyphs.map(({ outline, x, y }) => `${outline.id} ${number(x)} ${number(y)}`)}`
    if (!this.#codes.has(key))
      this.#codes.set(
        key,
        this.#glyphs.push({
          text,
          width: Math.round(advance * EM),
          charstring: charstringOf(glyphs, advance),
        }) - 1,
      )
    return this.#codes.get(key)!
  }

  #characterMap(): string {
    const pairs = this.#glyphs
      .map(({ text }, code) => `<${hex(code)}><${Buffer.from(text, 'utf16le').swap16().toString('hex')}>`)
      .slice(1)
    const blocks = Array.from({ length: Math.ceil(pairs.length / MOST_MAPPED) }, (_, index) =>
      pairs.slice(index * MOST_MAPPED, (index + 1) * MOST_MAPPED),
    )
    return [
      '/CIDInit/ProcSet findresource begin 12 dict begin begincmap',
      '/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def/CMapName/Adobe-Identity-UCS def/CMapType 2 def',
      '1 begincodespacerange\n<0000><ffff>\nendcodespacerange',
      ...blocks.map((block) => `${block.length} beginbfchar\n${block.join('\n')}\nendbfchar`),
      'endcmap CMapName currentdict/CMap defineresource pop end end',
    ].join('\n')
  }

  write(objects: Objects): string {
    const file = objects.stream(
      '/Subtype/CIDFontType0C',
      cffFont(
        NAME,
        this.#glyphs.map(({ charstring }) => charstring),
      ),
    )
    const metrics =
      '/Flags 4/FontBBox[-500 -600 3000 1400]/ItalicAngle 0/Ascent 900/Descent -250/CapHeight 700/StemV 80'
    const descriptor = objects.add(`<</Type/FontDescriptor/FontName/${NAME}${metrics}/FontFile3 ${file}>>`)
    const system = '/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>'
    const widths = this.#glyphs.map(({ width }) => width).join(' ')
    const glyphs = objects.add(
      `<</Type/Font/Subtype/CIDFontType0/BaseFont/${NAME}${system}/FontDescriptor ${descriptor}/W[0[${widths}]]>>`,
    )
    return objects.add(
      `<</Type/Font/Subtype/Type0/BaseFont/${NAME}/Encoding/Identity-H/DescendantFonts[${glyphs}]/ToUnicode ${objects.stream('', this.#characterMap())}>>`,
    )
  }
}
