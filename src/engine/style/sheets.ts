import { importOf } from '../../css/at-rules.ts'
import { type Block, blockAt } from '../../css/blocks.ts'
import { replaceTokens, withoutComments } from '../../css/tokeniser.ts'
import { PictureFailure } from '../../pictures/failure.ts'
import { quoted } from '../../problem.ts'
import { templateProblem } from '../template-problem.ts'
import { childrenOf, type Markup, type MarkupElement, textIn } from '../tree/markup.ts'
import { relinkedCss } from '../tree/picture-links.ts'
import type { Warnings } from '../warnings.ts'

/** Bootstrap is 280,000, and Font Awesome 100,000. */
const LONGEST_CSS = 2 ** 21
const MOST_FILES = 20

const KNOWN_RULE =
  /^@(?:media|supports|layer|container|property|charset|page|starting-style|view-transition|namespace|-|keyframes)/i
const TAILWIND_RULE =
  /^@(?:theme|apply|utility|variant|custom-variant|tailwind|source|slot|reference|plugin|config)$/
const TAILWIND_SHEET = /^tailwindcss(?:\/(?:index|theme|preflight|base|components|utilities)(?:\.css)?)?$/
/** No media query has these, and they would end the rule that it is written into. */
const NOT_A_QUERY = /[;{}@"'\\]|\/\*/

export interface Sheet {
  css: string
  /** Whether it has Tailwind's own rules, which only its compiler reads. */
  forTailwind: boolean
}

export type ReadFile = (src: string) => Promise<Uint8Array>

function resolved(src: string, base: string | undefined): string {
  if (!base || URL.canParse(src)) return src.startsWith('//') ? `https:${src}` : src
  if (URL.canParse(base)) return URL.canParse(src, base) ? new URL(src, base).href : src
  return src.startsWith('/') ? resolved(src, undefined) : base.replace(/[^/]*$/, '') + src
}

function textOf(bytes: Uint8Array): string {
  const marks = ['utf-16le', 'utf-16be'][[0xfffe, 0xfeff].indexOf((bytes[0]! << 8) | bytes[1]!)]
  return new TextDecoder(marks).decode(bytes)
}

const isSheetLink = ({ type, props }: MarkupElement): boolean =>
  type === 'link' && /^\s*stylesheet\s*$/i.test(String(props.rel)) && Boolean(props.href)

/** The `<style>` and `<link>` elements, as CSS. Those in an `<svg>` are drawn with it. */
export function sheetsIn(markup: readonly Markup[]): string[] {
  return markup.flatMap((item) => {
    if (typeof item === 'string' || /^(?:svg|noscript|template)$/.test(item.type)) return []
    const { href, children } = item.props
    const media = NOT_A_QUERY.test(String(item.props.media)) ? 'not all' : (item.props.media ?? '')
    if (isSheetLink(item)) return `@import ${JSON.stringify(href)} ${media};`
    if (item.type !== 'style') return sheetsIn(childrenOf(item))
    return media ? `@media ${media}{${textIn(children)}}` : textIn(children)
  })
}

/** Puts what a design's sheets import in its place, and takes their `@font-face` rules out. */
export class SheetLoader {
  /** What stands between the braces of each, with its addresses made whole. */
  readonly fontFaces: string[] = []
  /** The imported sheets, found or not. */
  readonly files: Set<string> = new Set()
  readonly #read: ReadFile
  readonly #warnings: Warnings
  #length = 0

  constructor(read: ReadFile, warnings: Warnings) {
    this.#read = read
    this.#warnings = warnings
  }

  /** `chain` is the addresses that led to it, its own last. */
  async load(text: string, chain: readonly string[] = []): Promise<Sheet> {
    this.#length += text.length
    if (this.#length > LONGEST_CSS) throw templateProblem(`its CSS is over ${LONGEST_CSS} characters.`)
    const whole = (css: string): string =>
      relinkedCss(css, (src) => `"${resolved(src, chain.at(-1)).replace(/["\\\n]/g, '\\$&')}"`)
    const imports: Promise<Sheet>[] = []
    let forTailwind = false
    const own = replaceTokens(text, (tokens) => {
      if (tokens.kind === 'comment') return ' '
      if (tokens.kind === 'url') return whole(tokens.text)
      if (tokens.kind !== 'at-keyword' || KNOWN_RULE.test(tokens.text)) return undefined
      const keyword = tokens.text
      if (/^@(?:import|font-face)$/i.test(keyword)) {
        const block = blockAt(text, tokens.start)
        tokens.end = block.end
        if (/^@import$/i.test(keyword)) imports.push(this.#imported(block, chain))
        else if (block.body === undefined) this.#warnings.skipped('rule', keyword)
        else this.fontFaces.push(whole(withoutComments(block.body, ' ')))
        return ''
      }
      if (TAILWIND_RULE.test(keyword)) forTailwind = true
      else this.#warnings.skipped('rule', keyword)
      return undefined
    })
    const sheets = [...(await Promise.all(imports)), { css: own, forTailwind }]
    return {
      css: sheets.map(({ css }) => css).join('\n'),
      forTailwind: sheets.some((each) => each.forTailwind),
    }
  }

  async #imported({ prelude, body }: Block, chain: readonly string[]): Promise<Sheet> {
    // An `@import` that lacks its semicolon takes in the next rule, and a browser drops both.
    const {
      address: written,
      layer,
      media,
    } = (body === undefined && importOf(withoutComments(prelude, ' '))) || {}
    if (TAILWIND_SHEET.test(written ?? '')) return { css: '', forTailwind: true }
    const src = resolved(written ?? '', chain.at(-1))
    if (!written) this.#warnings.skipped('rule', prelude)
    if (!written || chain.includes(src)) return { css: '', forTailwind: false }
    if (this.files.add(src).size > MOST_FILES || chain.length > MOST_FILES)
      throw templateProblem(`it imports over ${MOST_FILES} style sheets.`)
    const text = await this.#read(src).then(textOf, (error: unknown) => {
      if (!(error instanceof PictureFailure)) throw error
      this.#warnings.failures.add(`the style sheet ${quoted(src)} ${error.message}`)
      return ''
    })
    const sheet = await this.load(text, [...chain, src])
    const css = layer === undefined ? sheet.css : `@layer ${layer}{${sheet.css}}`
    return { ...sheet, css: media ? `@media ${media}{${css}}` : css }
  }
}
