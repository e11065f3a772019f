import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import { type PageTexts, textsOf } from '../../sites/page-texts.ts'
import { PageScan } from '../../sites/scan.ts'
import { type SiteWords, siteWordsOf } from '../../sites/shared-words.ts'

/** What is known of a site as a whole, before any card is drawn. */
export interface Survey {
  words: SiteWords
  /** The path of a page that is styled as most are. */
  typicalPage?: string
}

interface Sampled {
  path: string
  texts: PageTexts
  /** Its style sheets, less the way to them from its own folder. */
  sheets: string
  isStyled: boolean
}

/** Enough to tell what most pages share, at a cost that does not grow with the site. */
const MOST_SAMPLED = 48
const HOME = /^index\.html?$/i

async function sampled(folder: string, path: string): Promise<Sampled[]> {
  const scan = new PageScan(undefined, ({ findings }) => findings.paragraphs.isComplete)
  // A page that cannot be read is reported in its turn.
  scan.write(await readFile(join(folder, path)).catch(() => new Uint8Array()))
  scan.end()
  const texts = textsOf(scan)
  const isRedirect = scan.findings.metas.some(
    ({ name, content }) => name === 'http:refresh' && /url/i.test(content),
  )
  const sheets = scan.findings.sheets.map((href) => href.split('/').at(-1)).join(' ')
  const isStyled = Boolean(
    sheets || scan.findings.inlineStyles || scan.findings.metas.some(({ name }) => name === 'theme-color'),
  )
  return isRedirect || texts.titles.length === 0 ? [] : [{ path, texts, sheets, isStyled }]
}

/** A page of prose with the commonest style sheets. A home page often has a design of its own, and comes last. */
function typicalAmong(all: readonly Sampled[]): string | undefined {
  // Many copies of a generator's placeholder are not what the site looks like.
  const styled = all.filter(({ isStyled }) => isStyled).reverse()
  const pages = [...new Map(styled.map((page) => [JSON.stringify(page.texts), page])).values()].reverse()
  const score = ({ path, texts, sheets }: Sampled): number =>
    4 * pages.filter((page) => page.sheets === sheets).length +
    (texts.paragraphs.length > 1 ? 2 : 0) +
    (HOME.test(path) ? 0 : 1)
  return pages.toSorted((one, other) => score(other) - score(one))[0]?.path
}

export async function surveyOf(folder: string, paths: readonly string[]): Promise<Survey> {
  // By a hash, so that the sample is from all over the site and hardly changes as the site grows.
  const ranks = new Map(paths.map((path) => [path, HOME.test(path) ? -1 : crc32(path)]))
  const shuffled = paths.toSorted((one, other) => ranks.get(one)! - ranks.get(other)!)
  const pages: Sampled[] = []
  for (const path of shuffled.slice(0, 10 * MOST_SAMPLED))
    if (pages.length < MOST_SAMPLED) pages.push(...(await sampled(folder, path)))
  const home = pages.find(({ path }) => HOME.test(path))
  return {
    words: siteWordsOf(
      pages.map(({ texts }) => texts),
      home?.texts,
    ),
    typicalPage: typicalAmong(pages) ?? shuffled[0],
  }
}
