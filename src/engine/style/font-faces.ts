import { PictureFailure } from '../../pictures/failure.ts'
import { Problem, quoted } from '../../problem.ts'
import { type FontData, familiesIn, rangesOf, weightsOf } from '../fonts/descriptors.ts'
import { dataSource } from '../fonts/given-files.ts'
import { elementsIn, type Markup, PSEUDO_STYLES, type Style, textIn } from '../tree/markup.ts'
import { urlsIn } from '../tree/picture-links.ts'
import { styleOf } from '../tree/style.ts'
import type { Warnings } from '../warnings.ts'
import type { ReadFile } from './sheets.ts'

/** Google's sheet for a family of Chinese has a hundred files for each weight, and a title needs about ten. */
const MOST_FILES = 24
const OLD_FORMAT = /\.(?:eot|svg)(?:[?#]|$)/i

type Face = Omit<FontData, 'data'> & { name: string; weight: string; src: string }

function faceOf(declarations: string): Face | undefined {
  const { fontFamily, src, fontWeight = 400, fontStyle = '', unicodeRange } = styleOf(declarations)
  const [name] = familiesIn(String(fontFamily ?? ''))
  const files = urlsIn(String(src))
  // One in an old format alone is still tried, so that it is named.
  const file = files.find((url) => !OLD_FORMAT.test(url)) ?? files[0]
  if (!name || !file) return undefined
  const style = /italic|oblique/i.test(String(fontStyle)) ? 'italic' : 'normal'
  return {
    name,
    src: file,
    weight: String(fontWeight),
    style,
    unicodeRange: unicodeRange as string | undefined,
  }
}

/** All that could name a font or a slant: it is only searched, so it need not be exact. */
function fontWordsIn(markup: readonly Markup[]): string {
  const words = elementsIn(markup).flatMap(({ type, props, slot, defaults }) => [
    /^(?:i|em|cite|var|dfn|address)$/.test(type) ? 'italic' : '',
    slot?.kind === 'text' ? JSON.stringify(slot) : '',
    String(props['font-family'] ?? props.fontFamily ?? ''),
    ...[defaults, props.style, ...PSEUDO_STYLES.map((name) => props[name] as Style | undefined)]
      .flatMap((style) => Object.entries(style ?? {}))
      .flatMap(([name, value]) => (/^(?:font|--)/.test(name) ? String(value) : [])),
  ])
  return [...new Set(words)].join(' ')
}

/**
 * The fonts of those `@font-face` rules that the design has a use for. One that fails is named and left out.
 * `unanswered` is CSS that may yet apply, once the layout has given its containers' sizes.
 */
export async function fontsOf(
  rules: readonly string[],
  markup: readonly Markup[],
  unanswered: string,
  read: ReadFile,
  warnings: Warnings,
): Promise<FontData[]> {
  if (rules.length === 0) return []
  const words = `${fontWordsIn(markup)} ${unanswered}`.toLowerCase()
  const unwritten = elementsIn(markup).map(({ slot, props }) =>
    slot?.kind === 'text' ? slot.text : (props.value ?? props.placeholder ?? ''),
  )
  const text = `${textIn(markup)}${unwritten.join('')} `
  const points = Array.from(new Set(text + text.toUpperCase()), (character) => character.codePointAt(0)!)
  const named = rules.flatMap((rule) => faceOf(rule) ?? []).filter(({ name }) => words.includes(name))
  const hasUpright = new Set(named.flatMap(({ name, style }) => (style === 'normal' ? name : [])))
  const files = new Set<string>()

  async function loaded({ src, ...face }: Face): Promise<FontData[]> {
    const label = `the font ${quoted(src)}`
    try {
      weightsOf(label, face.weight)
      const ranges = face.unicodeRange ? rangesOf(label, face.unicodeRange) : undefined
      if (ranges && !points.some((point) => ranges.some(([from, to]) => point >= from && point <= to)))
        return []
      if (face.style === 'italic' && hasUpright.has(face.name) && !/italic|oblique/.test(words)) return []
      if (files.add(src).size > MOST_FILES)
        throw new PictureFailure(`is past the limit of ${MOST_FILES} files`)
      const data = await read(src)
      dataSource(label, data).atHand()
      return [{ ...face, data, onlyByName: true }]
    } catch (error) {
      if (error instanceof PictureFailure) warnings.failures.add(`${label} ${error.message}`)
      else if (error instanceof Problem && error.code === 'invalid_font')
        warnings.add(error.message.slice(0, -1))
      else throw error
      return []
    }
  }
  return (await Promise.all(named.map(loaded))).flat()
}
