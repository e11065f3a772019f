import { decodeHTMLStrict } from 'entities'
import { nameToEmoji } from 'gemoji'
import { Lexer, type Token } from 'marked'
import { HOLE, withoutTemplateCode } from './template-code.ts'

type Variable = (key: string) => string | undefined

/** A title and a first paragraph come early, however long the post. */
const READ_CHARACTERS = 20_000
const LINK_DEFINITION = /^ {0,3}\[[^\]\n^]+\]:[ \t]*\S.*$/gm
const MDX_CODE = /^\s*(?:import\s[\s\S]*['"]|export\s+(?:const|let|default|function)\b|:::|\{[\s\S]*\}\s*$)/
const ICON = /^(?:material|fontawesome|octicons|simple|fa[brs]?)-/

/** An emoji's code becomes the emoji, and an icon's nothing. Anything else, such as 10:30:45, is no code. */
function withEmoji(text: string): string {
  return text.replace(/(?<![a-z\d]:|\d):([a-z\d_+-]+):/g, (code, name: string, at: number) => {
    if (ICON.test(name)) return ''
    return Object.hasOwn(nameToEmoji, name) && !/[a-z\d]/i.test(text[at + code.length] ?? '')
      ? nameToEmoji[name]!
      : code
  })
}

/** The marks of extensions that `marked` takes for text: wiki links, highlights, keys and links with no target. */
const withoutExtensions = (text: string): string =>
  text
    .replace(/!?\[\[(?:[^\]|]*\|)?([^\]]+)\]\]/g, '$1')
    .replace(/(?<![\w\]])!?\[([^\]]+)\](?:\[[^\]]*\]|\([^)]*\))/g, '$1')
    .replace(/(?<![\w=+^])(==|\^\^|\+\+)(?=\w)(.+?)(?<=\S)\1(?![\w=+^])/g, '$2')

/** What only looks like markup: `__init__`, "1~2 or 3~4", "2*3*4" and, in a line of front matter, "Vec<T>". */
function isLiteral({ type, raw }: Token, line: string | undefined): boolean {
  if (type === 'del') return !raw.startsWith('~~')
  if (type === 'em') return /^\*[\d ]+\*$/.test(raw)
  if (line === undefined) return false
  if (type === 'strong') return /^__[a-z]+__$/.test(raw)
  const [, name] = type === 'html' ? (/^<([\w-]+)>$/.exec(raw) ?? []) : []
  return name !== undefined && !/^w?br$/i.test(name) && !line.includes(`</${name}>`)
}

function plainText(token: Token, line?: string): string {
  if (isLiteral(token, line)) return token.raw
  if (token.type === 'br' || (token.type === 'html' && /^<\/?(?:br|p|div|li)\b/i.test(token.raw))) return ' '
  if (token.type === 'image' || token.type === 'html') return ''
  if ('tokens' in token && token.tokens) return token.tokens.map((inner) => plainText(inner, line)).join('')
  if (!('text' in token)) return ''
  return token.type === 'text' ? decodeHTMLStrict(withoutExtensions(withEmoji(token.text))) : token.text
}

const tidy = (text: string): string => text.replace(/[^\S\u00a0]+/g, ' ').trim()

/** The best of some texts first: those with no hole, then the others with their holes closed. */
function wholeFirst(texts: string[]): string[] {
  const closed = texts
    .filter((text) => text.includes(HOLE))
    .map((text) => tidy(text.replaceAll(HOLE, '')).replace(/ (?=[.,!?])|^[\s|:–—-]+|[\s|:–—-]+$/g, ''))
  return [
    ...texts.filter((text) => text && !text.includes(HOLE)),
    ...closed.filter((text) => /\p{L}/u.test(text)),
  ]
}

/** Texts of the front matter, without their markup. */
export function plainLines(lines: string[], variable: Variable): string[] {
  return wholeFirst(
    lines.map((typed) => {
      const line = withoutTemplateCode(typed.slice(0, READ_CHARACTERS), variable)
      // A summary may have headings, lists and quotations, but "1. Setup" or "# of users" on its own is a title.
      const inline = line.trim().includes('\n') ? line.replace(/^\s*(?:#+|[>*-]) /gm, '') : line
      return tidy(
        Lexer.lexInline(inline)
          .map((token) => plainText(token, line))
          .join(''),
      )
    }),
  )
}

const isOnlyLinks = (block: Token): boolean =>
  'tokens' in block &&
  !block.tokens?.some((token) => token.type !== 'link' && /\p{L}/u.test(plainText(token)))

/** The headings and the paragraphs that open a body, without their markup. */
export function openingOf(
  body: string,
  variable: Variable,
): Record<'topHeadings' | 'headings' | 'paragraphs', string[]> {
  // Links are often defined at the very end, and a template's code in a definition would hide it.
  const definitions = (body.match(LINK_DEFINITION) ?? []).map((line) => line.replace(/\]:.*/, ']: #'))
  const opening = withoutTemplateCode(body.slice(0, READ_CHARACTERS).replace(LINK_DEFINITION, ''), variable)
  const blocks = Lexer.lex(`${definitions.join('\n')}\n\n${opening}`).filter(
    ({ type, raw }) => type !== 'space' && type !== 'def' && !MDX_CODE.test(raw),
  )
  const textsOf = (chosen: Token[]): string[] => wholeFirst(chosen.map((block) => tidy(plainText(block))))
  return {
    topHeadings: textsOf(
      blocks.filter((block, at) => block.type === 'heading' && (block.depth === 1 || at === 0)),
    ),
    headings: textsOf(blocks.filter(({ type }) => type === 'heading')),
    paragraphs: textsOf(blocks.filter((block) => block.type === 'paragraph' && !isOnlyLinks(block))),
  }
}
