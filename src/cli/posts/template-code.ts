/** Stands where a template would have put words that we cannot know. */
export const HOLE = '\ufffc'

const CODE = /^ {0,3}(?<fence>`{3,}|~{3,})[\s\S]*?^ {0,3}\k<fence>|(?<ticks>`+)(?:[^`\n]|\n(?!\n))+\k<ticks>/
/** Code, comments and asides, with all that they enclose. */
const BLOCKS = [
  /^[ \t]*\{%-?\s*(?!raw\b)(?<liquid>\w+)\b[\s\S]*?\{%-?\s*end\k<liquid>?\s*-?%\}/,
  /\{%-?\s*comment\b[\s\S]*?endcomment\s*-?%\}/,
  /^[ \t]*\{\{[<%]\s*(?<shortcode>[\w-]+)\b[\s\S]*?\{\{[<%]\s*\/\s*\k<shortcode>\s*[>%]\}\}/,
  /^(?<colons>:{3,}) ?\w[\s\S]*?^\k<colons>[ \t]*$/,
  /^\/{3} \w[\s\S]*?^\/{3}[ \t]*$/,
  /^(?:!!!|\?\?\?\+?|===) .*(?:\n+[ \t]+.*)*/,
  /\$\$[\s\S]*?\$\$/,
  /<!--[\s\S]*?-->/,
]
/** Statements, shortcodes, comments, attribute lists, footnotes and tables of contents. */
const MARKS = [
  /\{%[\s\S]*?%\}/,
  /\{\{[<%][\s\S]*?[>%]\}\}/,
  /^\{\{\s*\w+\([\s\S]*?\)\s*\}\}$/,
  /\{#\s[\s\S]*?#\}|\{\/\*[\s\S]*?\*\/\}/,
  /\{(?::|\s?[.#][a-z]|\s?[\w-]+=)[^{}\n]*\}/,
  /^\[\^[^\]\s]+\]:.*(?:\n[ \t]+.*)*|\[\^[^\]\s]+\]|\^\[[^\]]*\]/,
  /^\*\[[^\]]+\]:.*|^\[\[?_?(?:TOC|toc)_?\]\]?$|^-+8<-+.*/,
]
const EXPRESSION =
  /\{\{-?(?<liquidValue>[\s\S]*?)-?\}\}|\{(?<jsxValue>(?:frontmatter|frontMatter|props)\.[\w.]+)\}|<%[\s\S]*?%>/

const sources = (patterns: RegExp[]): string => patterns.map(({ source }) => source).join('|')
const PIECE = new RegExp(
  `(?<code>${CODE.source})|(?<dropped>${sources([...BLOCKS, ...MARKS])})|${EXPRESSION.source}`,
  'gm',
)

/**
 * Markdown less the code of Liquid, Nunjucks, Tera, Hugo and MDX, and less the extensions of Markdown that hold no
 * prose. `variable` gives the text of a key in the front matter. What stands in backticks is quoted, and stays.
 */
export function withoutTemplateCode(text: string, variable: (key: string) => string | undefined): string {
  return text.replace(PIECE, (...match) => {
    const { code, dropped, liquidValue, jsxValue }: Record<string, string | undefined> = match.at(-1)
    if (code) return code.replace(/\{%-?\s*(?:end)?raw\s*-?%\}/g, '')
    if (dropped) return ''
    const [, key] = /^\s*(?:page\.|frontmatter\.)?([\w.]+)\s*$/i.exec(liquidValue ?? jsxValue ?? '') ?? []
    const value = key && variable(key)
    return value && !value.includes('{') ? value : HOLE
  })
}
