import type { PageTexts } from './page-texts.ts'
import { sameWords } from './same-words.ts'
import { hasWords, isSentence, summaryAmong, withoutLeadIn } from './summary.ts'

/** What a generator leaves when it takes a source's first line: HTML, template code or an import. "Use Vec<T>" is prose. */
const MARKUP =
  /^<(?:[!/]|[a-z][\w.-]*(?:$|\s*\/?>(?! [a-z])|\s+[\w:-]+(?:=|$)))|<\/[a-z]\w*>|<[a-z]\w* [\w-]+=["'{]|^\{[{%]|^import .* from ['"]|^:::|^```/i

const PATTERN_WORDS = 2
const READ_MORE = / (?:read more|more|continue reading) ?(?:\.{3}|[…→»])$/i

/** Less the Markdown that a generator leaves in a line of its source. */
const withoutMarkdown = (text: string): string =>
  text
    .replace(/^(?:#{1,6}|>) |!\[[^[\]]*\]\([^)]*\)/g, '')
    .replace(/\[(`[^`\]]+`)\](?:\([^)]*\)|\[[^\]]*\])?|(?<!\w)\[([^[\]]+)\]\([^)]*\)/g, '$1$2')
    .replace(/(`+)([^`]+)\1(?!`)/g, '$2')
    .replace(/(?<![\w*])(\*{1,2})(?=\p{L})([^*]+)(?<=\S)\1(?![\w*])/gu, '$2')
    .trim()

/** A page's own description, or else the first real paragraph of its content. `taken` says nothing of the page. */
export function descriptionOf(
  { descriptions, paragraphs }: PageTexts,
  title: string | undefined,
  taken: readonly string[],
): string | undefined {
  const isNew = (text: string): boolean => !taken.some((each) => sameWords(text, each))
  const own = descriptions
    .filter((text) => isNew(text) && !MARKUP.test(text))
    .map(withoutMarkdown)
    .find((text) => /[\p{L}\p{N}]/u.test(text))
  // "Reference for TITLE" is a generator's pattern, and serves only for want of a paragraph.
  const isPattern = title && own?.includes(title) && !hasWords(own.replace(title, ''), PATTERN_WORDS + 1)
  if (own && !isPattern) return withoutLeadIn(own)
  const prose = paragraphs.filter(isNew).map((text) => text.replace(READ_MORE, ''))
  return summaryAmong(prose.filter(isSentence)) ?? own
}
