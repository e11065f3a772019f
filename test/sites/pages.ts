import { readFileSync } from 'node:fs'
import ogs from 'open-graph-scraper'

export const page = (title, head = '', body = '') =>
  `<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<title>${title}</title>\n${head}</head>\n<body>${body}</body>\n</html>\n`

/** A page's tags, as a parser that shares no code with our reader finds them. */
export const scraped = async (html) => (await ogs({ html: `${html}`, onlyGetOpenGraphInfo: true })).result

/** What may fill a head, so that its end lies past the 32 KB that Slack reads. */
export const BULK = {
  style: `<style>${'a{color:red}'.repeat(4000)}</style>`,
  script: `<script>${'go();'.repeat(9000)}</script>`,
  comment: `<!--${' x'.repeat(20_000)}-->`,
  icon: `<link rel=mask-icon href="data:,${'x'.repeat(40_000)}">`,
  links: '<link rel=preload href=/a-part-of-the-app.js>\n'.repeat(900),
}

export const LORA = readFileSync(
  new URL('../../node_modules/@fontsource-variable/lora/files/lora-latin-wght-normal.woff2', import.meta.url),
)

/** A site with a look of its own. Its heading font is `/lora.woff2`. */
export const STYLED_SITE = {
  head: '<link rel=stylesheet href=/site.css>',
  css: `body{background:#fdf6e3;color:#222} a{color:#a03000} h1{font-family:Lora}
    @font-face{font-family:Lora;src:url(lora.woff2);font-weight:400 700}`,
  colors: { bg: '#fdf6e3', fg: '#222222', accent: '#a03000' },
}

export const lessOurTags = (html) => html.replace(/<meta [^>]* data-gasfire="">/g, '')

const bytes = (text) => Buffer.from(text, 'latin1')
const utf16 = Buffer.from(`\ufeff${page('Thé 🫖')}`, 'utf16le')

export const LEGACY_PAGES = [
  {
    name: 'windows-1252, which it does not name',
    encoding: 'windows-1252',
    file: bytes('<head><title>\x93Th\xe9\x94</title></head>'),
    title: '“Thé”',
  },
  {
    name: 'Shift_JIS, named after the title',
    encoding: 'shift_jis',
    file: bytes(
      '<head><title>\x95\x5c\x8e\xa6</title><meta http-equiv=Content-Type content="text/html; charset=Shift_JIS"></head>',
    ),
    title: '表示',
  },
  {
    name: 'KOI8-R, named by its header',
    encoding: 'koi8-r',
    type: 'text/html; charset=koi8-r',
    file: bytes('<head><meta charset=utf-8><title>\xfe\xc1\xca</title></head>'),
    title: 'Чай',
  },
  {
    name: 'KOI8-R, named by its XML declaration',
    encoding: 'koi8-r',
    file: bytes(`<?xml version="1.0" encoding='KOI8-R'?>\n<html><head><title>\xfe\xc1\xca</title></head>`),
    title: 'Чай',
  },
  {
    name: 'KOI8-R, named by a <meta> against its XML declaration',
    encoding: 'koi8-r',
    file: bytes('<?xml encoding="UTF-8"?><head><meta charset=koi8-r><title>\xfe\xc1\xca</title></head>'),
    title: 'Чай',
  },
  {
    name: 'UTF-8 with a mark',
    encoding: 'utf-8',
    file: Buffer.from('\ufeff<title>Thé</title><p>a'),
    title: 'Thé',
  },
  { name: 'UTF-16', encoding: 'utf-16le', file: utf16, title: 'Thé 🫖' },
  { name: 'big-endian UTF-16', encoding: 'utf-16be', file: Buffer.from(utf16).swap16(), title: 'Thé 🫖' },
]
