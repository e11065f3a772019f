import { decodeHTML, decodeHTMLAttribute } from 'entities/decode'
import { textOf } from './encoding.ts'
import { type LinkedData, linkedDataOf } from './linked-data.ts'
import type { PageScan } from './scan.ts'

/** What a page has that may be its title or its description, decoded, the likeliest first. */
export interface PageTexts {
  lang?: string
  titles: string[]
  descriptions: string[]
  paragraphs: string[]
}

/** Decodes what a scan has found. */
export interface PageDecoder {
  attribute(units?: string): string
  text(units?: string): string
  /** The contents of the page's own `<meta>` tags with these names. */
  all(...names: string[]): string[]
  data: LinkedData
}

/** More than any card shows, and few enough to compare cheaply. */
const LONGEST_TEXT = 4000
/** Each description is compared with each title. */
const MOST_OF_A_KIND = 8
/** It is only a place to break. Thai, Lao, Myanmar and Khmer need those, and keep them. */
const ZERO_WIDTH_SPACE = /(?<![\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff])\u200b/g

const tidy = (text: string): string =>
  text
    .slice(0, LONGEST_TEXT)
    .replace(ZERO_WIDTH_SPACE, '')
    .replace(/[\t\n\f\r ]+/g, ' ')
    .trim()

export const present = (...texts: (string | undefined)[]): string[] =>
  texts.flatMap((each) => (each && tidy(each)) || [])

export function decoderOf({ findings, encoding }: PageScan): PageDecoder {
  const attribute = (units = ''): string => decodeHTMLAttribute(textOf(units, encoding)).trim()
  const contents = (name: string): string[] =>
    findings.metas
      .filter((meta) => meta.name === name && !meta.isOurs)
      .map(({ content }) => attribute(content))
  return {
    attribute,
    text: (units = '') => tidy(decodeHTML(textOf(units, encoding))),
    all: (...names) => present(...names.flatMap(contents)),
    data: linkedDataOf(findings.linkedData.map((script) => textOf(script, encoding))),
  }
}

export function textsOf(scan: PageScan, { attribute, text, all, data } = decoderOf(scan)): PageTexts {
  const { lang, title, paragraphs } = scan.findings
  return {
    lang: present(attribute(lang), ...all('og:locale', 'http:content-language'), data.lang)[0],
    titles: present(...all('og:title'), data.title, ...all('twitter:title'), text(title)).slice(
      0,
      MOST_OF_A_KIND,
    ),
    descriptions: present(
      ...all('og:description'),
      data.description,
      ...all('description', 'twitter:description'),
    ).slice(0, MOST_OF_A_KIND),
    paragraphs: paragraphs.texts.map(text),
  }
}
