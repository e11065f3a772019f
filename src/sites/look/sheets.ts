import { atRuleOf, importOf } from '../../css/at-rules.ts'
import { type Block, blocksIn } from '../../css/blocks.ts'
import { replaceTokens } from '../../css/tokeniser.ts'
import { PictureFailure } from '../../pictures/failure.ts'
import type { Element } from '../../svg/element.ts'
import { encodingByMark } from '../encoding.ts'
import { mediaHolds } from './media.ts'
import { textIn } from './page-tree.ts'
import { nameOf, type SiteFiles, urlIn } from './site-files.ts'

/** A style rule or a `@font-face` that is in force. */
export interface SheetBlock extends Required<Block> {
  /** The URL of its sheet. */
  base: string
  /** Its outermost cascade layer. */
  layer?: string
}

export interface Sheets {
  /** In the order of the cascade. */
  blocks: SheetBlock[]
  /** The layers' ranks by their names. The weakest has 0. */
  layers: Map<string | undefined, number>
  /** Why some of the site's own sheets were not read. */
  failures: string[]
  /** The hosts of those that are not the site's. */
  otherHosts: Set<string>
}

const MOST_SHEETS = 12
/** Of all the sheets. The whole of Tailwind 2 has about 40,000. */
const MOST_BLOCKS = 60_000
const MOST_LAYERS = 100
const DEEPEST = 8
const DATA_URL = /^url\(\s*["']?data:/i
/** They have no colours, and a site nearly always has other sheets. */
const FONT_SERVICE = /^fonts\.|typekit/

/** A style sheet without its comments and its embedded files. */
const bareCss = (css: string): string =>
  replaceTokens(css, (token) =>
    token.kind === 'comment' || (token.kind === 'url' && DATA_URL.test(token.text)) ? '' : undefined,
  )

function isSheet({ name, attributes }: Element): boolean {
  const rel = attributes.get('rel') ?? ''
  // A sheet that is loaded late is a preload, or for print, until its `onload`.
  if (name === 'link' && attributes.has('onload'))
    return /stylesheet/i.test(rel) || attributes.get('as') === 'style'
  const isLink =
    name === 'link' && /stylesheet/i.test(rel) && !/alternate/i.test(rel) && !attributes.has('disabled')
  return (isLink || name === 'style') && mediaHolds(attributes.get('media') ?? '')
}

/** A site that links a light sheet and a dark one lets a script turn one off. */
function inLightScheme(sheets: Element[]): Element[] {
  const isFor = (scheme: RegExp) => (sheet: Element) =>
    scheme.test(sheet.attributes.get('href')?.split('/').at(-1) ?? '')
  const isDark = isFor(/(?<![a-z])dark(?![a-z])/i)
  return sheets.some(isFor(/(?<![a-z])light(?![a-z])/i)) ? sheets.filter((sheet) => !isDark(sheet)) : sheets
}

export const hasColours = (host: string): boolean => !FONT_SERVICE.test(host)

/** Reads a page's style sheets, and those that they import. */
export async function readSheets(
  elements: readonly Element[],
  pageUrl: string,
  files: SiteFiles,
): Promise<Sheets> {
  const [failures, otherHosts, asked] = [[] as string[], new Set<string>(), new Set<string>()]
  let blocksLeft = MOST_BLOCKS

  async function linked(url: URL | undefined, layer?: string): Promise<(SheetBlock | string)[]> {
    if (!url?.host || asked.has(url.href)) return []
    if (!files.has(url)) otherHosts.add(url.host)
    else if (asked.size >= MOST_SHEETS)
      failures.push(`The style sheets after the first ${MOST_SHEETS} were not read.`)
    else {
      asked.add(url.href)
      const file = await files.read(url, 'text/css').catch(({ message }: Error) => {
        failures.push(`The style sheet ${nameOf(url)} ${message}.`)
      })
      if (file) return inForce(bareCss(new TextDecoder(encodingByMark(file)).decode(file)), url.href, layer)
    }
    return []
  }

  /** The blocks, and among them the name of each layer where it is declared. */
  async function inForce(
    css: string,
    base: string,
    layer?: string,
    depth = 0,
  ): Promise<(SheetBlock | string)[]> {
    const blocks: Block[] = []
    for (const block of blocksIn(css)) {
      if (blocksLeft-- <= 0) throw new PictureFailure('has too many rules')
      blocks.push(block)
    }
    const found = blocks.map(({ prelude, body }) => {
      const { keyword, condition: rest = '' } = atRuleOf(prelude) ?? {}
      if (keyword === 'import') {
        const { address, layer: named, media = '' } = importOf(prelude) ?? {}
        return mediaHolds(media) ? linked(urlIn(address, base), layer ?? (named || undefined)) : []
      }
      if (body === undefined)
        return keyword === 'layer' ? rest.split(',', MOST_LAYERS).map((name) => name.trim()) : []
      if (!keyword || keyword === 'font-face') return [{ prelude, body, base, layer }]
      const holds =
        keyword === 'media' ? mediaHolds(rest) : /^(?:layer|supports)$/.test(keyword) && !/^not\b/.test(rest)
      const inner = layer ?? (keyword === 'layer' ? rest || 'unnamed' : undefined)
      return holds && depth < DEEPEST ? inForce(body, base, inner, depth + 1) : []
    })
    return (await Promise.all(found)).flat()
  }

  const sheets = inLightScheme(elements.filter(isSheet)).map((sheet) =>
    sheet.name === 'style'
      ? inForce(bareCss(textIn(sheet).replace(/<!--|-->/g, '')), pageUrl)
      : linked(urlIn(sheet.attributes.get('href'), pageUrl)),
  )
  const found = (await Promise.all(sheets)).flat()
  const layers = new Set(found.flatMap((each) => (typeof each === 'string' ? each : (each.layer ?? []))))
  return {
    blocks: found.filter((each) => typeof each !== 'string'),
    layers: new Map([...layers].map((name, rank) => [name, rank])),
    failures: [...new Set(failures)].sort(),
    otherHosts,
  }
}
