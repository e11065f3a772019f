import { createHash } from 'node:crypto'
import { type Import, importOf } from '../../css/at-rules.ts'
import { blockAt } from '../../css/blocks.ts'
import { replaceTokens, withoutComments } from '../../css/tokeniser.ts'
import { relinkedCss } from '../tree/picture-links.ts'
import { FontFaceRule } from './font-face-rule.ts'

const KNOWN_RULE =
  /^@(?:media|supports|layer|container|property|charset|page|starting-style|view-transition|namespace|-|keyframes)/i
const TAILWIND_RULE =
  /^@(?:theme|apply|utility|variant|custom-variant|tailwind|source|slot|reference|plugin|config)$/

/** `@font-face` rules that stand side by side, and so apply under the same conditions. */
export interface FontFaces {
  /**
   * A rule that gives the root this custom property stands in their place. So it is the cascade that answers the
   * `@media` and `@supports` around them, as it does for every other rule.
   */
  marker: string
  rules: FontFaceRule[]
}

/** One style sheet, with its `@import` and `@font-face` rules taken out and its addresses made whole. */
export interface ScannedSheet {
  css: string
  /** Where it was found. An inline sheet has no address. */
  src: string | undefined
  /** Their addresses are as they were written. */
  imports: Import[]
  fontFaces: FontFaces[]
  /** Whether it has Tailwind's own rules, which only its compiler reads. */
  forTailwind: boolean
  /** The rules that are not supported. */
  skipped: string[]
  /** It changes whenever the sheet does, but for its comments. */
  digest: string
  /** In characters, as it was written. */
  length: number
}

/** An address in a sheet that lies at `base`. */
export function resolved(src: string, base: string | undefined): string {
  if (!base || URL.canParse(src)) return src.startsWith('//') ? `https:${src}` : src
  if (URL.canParse(base)) return URL.canParse(src, base) ? new URL(src, base).href : src
  return src.startsWith('/') ? resolved(src, undefined) : base.replace(/[^/]*$/, '') + src
}

export function scanSheet(text: string, src?: string): ScannedSheet {
  const bare = withoutComments(text, ' ')
  const digest = createHash('sha256').update(`${src} ${bare}`).digest('hex').slice(0, 32)
  const sheet: ScannedSheet = {
    ...{ css: '', src, digest, length: text.length },
    ...{ imports: [], fontFaces: [], skipped: [], forTailwind: false },
  }
  const whole = (css: string): string =>
    relinkedCss(css, (address) => `"${resolved(address, src).replace(/["\\\n]/g, '\\$&')}"`)
  let endOfFontFace: number | undefined

  function fontFace(body: string, start: number, end: number): string {
    const followsAnother = endOfFontFace !== undefined && !bare.slice(endOfFontFace, start).trim()
    endOfFontFace = end
    if (!followsAnother) sheet.fontFaces.push({ marker: `--font-face-${digest}-${start}`, rules: [] })
    const [{ marker, rules }, rule] = [sheet.fontFaces.at(-1)!, new FontFaceRule(whole(body))]
    if (rule.family && rule.sources.length > 0) rules.push(rule)
    return followsAnother ? '' : `:root{${marker}:1}`
  }

  sheet.css = replaceTokens(bare, (tokens) => {
    if (tokens.kind === 'url') return whole(tokens.text)
    if (tokens.kind !== 'at-keyword' || KNOWN_RULE.test(tokens.text)) return undefined
    const { text: keyword, start } = tokens
    if (!/^@(?:import|font-face)$/i.test(keyword)) {
      if (TAILWIND_RULE.test(keyword)) sheet.forTailwind = true
      else sheet.skipped.push(keyword)
      return undefined
    }
    const { prelude, body, end } = blockAt(bare, start)
    tokens.end = end
    if (/^@font-face$/i.test(keyword) && body !== undefined) return fontFace(body, start, end)
    // An `@import` that lacks its semicolon takes in the next rule, and a browser drops both.
    const imported = body === undefined && importOf(prelude)
    if (imported) sheet.imports.push(imported)
    else sheet.skipped.push(prelude)
    return ''
  })
  return sheet
}
