import { parse as parseToml, type TomlError } from 'smol-toml'
import { isScalar, parse as parseYaml, type YAMLError } from 'yaml'
import { quoted } from '../../problem.ts'
import { CommandFailure } from '../failure.ts'
import { type Fields, fieldsOf, isTable, mustBeSingle } from './fields.ts'

export type Syntax = 'YAML' | 'TOML' | 'JSON'

interface Parts {
  /** With a blank line for each line before it, so that a parser's line numbers are the file's. */
  source: string
  syntax: Syntax
  body: string
}

const FENCE = /^(---|\+\+\+|;;;)[ \t]*([a-z]*)$/i
const SYNTAXES: Record<string, Syntax> = {
  '---': 'YAML',
  '+++': 'TOML',
  ';;;': 'JSON',
  yaml: 'YAML',
  yml: 'YAML',
  toml: 'TOML',
  json: 'JSON',
}

const clash = (one: unknown, other: unknown): boolean =>
  isScalar(one) && isScalar(other) && one.value === other.value && mustBeSingle(`${one.value}`)

/** JSON is read as the YAML that it also is, which names the line of a mistake. */
export function parseData(source: string, syntax: Syntax, subject = 'The front matter'): unknown {
  try {
    if (syntax === 'TOML') return parseToml(source)
    // The failsafe schema reads every value as it was typed: "1.10" stays, and a date keeps its day.
    return parseYaml(source, { schema: 'failsafe', logLevel: 'error', merge: true, uniqueKeys: clash })
  } catch (error) {
    const { message, line } = error as YAMLError & TomlError
    const reason = message.split('\n')[0]!.replace(/:$/, '')
    throw new CommandFailure(
      `${subject} is not valid ${syntax}${syntax === 'TOML' ? ` at line ${line}` : ''}: ${reason}.`,
    )
  }
}

function cut(lines: string[], from: number, to: number, syntax: Syntax): Parts {
  const source = lines.slice(0, to).fill('', 0, from).join('\n')
  const braced = syntax !== 'JSON' || source.trimStart().startsWith('{') ? source : `{${source}}`
  return { source: braced, syntax, body: lines.slice(to + 1).join('\n') }
}

function fenced(lines: string[], opening: number, fence: string, language: string): Parts {
  const syntax = SYNTAXES[language.toLowerCase() || fence]
  if (!syntax) {
    const name = /^(?:js|javascript|node)$/i.test(language) ? 'JavaScript' : quoted(language)
    throw new CommandFailure(
      `The front matter is in ${name}, which is never run. Write it in YAML, TOML or JSON.`,
    )
  }
  const closing = lines.findIndex(
    (line, at) => at > opening && [fence, fence === '---' && '...'].includes(line.trimEnd()),
  )
  if (closing < 0) throw new CommandFailure(`The front matter opens with ${fence} and never closes.`)
  return cut(lines, opening + 1, closing, syntax)
}

/** Hugo's: a JSON object, with no fence. */
function braced(text: string): Parts {
  let depth = 0
  for (const { 0: mark, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"|[{}]/g)) {
    if (mark === '{') depth++
    else if (mark === '}' && --depth === 0)
      return { source: text.slice(0, index + 1), syntax: 'JSON', body: text.slice(index + 1) }
  }
  throw new CommandFailure('The front matter opens with { and never closes.')
}

/** Hexo's has only a closing fence, and MkDocs's may be lines of `Key: value` up to a blank one. */
function unfenced(lines: string[], opening: number): Parts | undefined {
  const end = lines.findIndex((line, at) => at > opening && /^(?:---+|;;;+|)$/.test(line.trim()))
  const block = lines.slice(opening, end < 0 ? undefined : end)
  if (end < 0 || !/^\s*"?[\w-]+"?:/.test(block[0]!)) return undefined
  if (lines[end]!.startsWith(';')) return cut(lines, opening, end, 'JSON')
  if (!block.some((line) => /^title:/i.test(line))) return undefined
  const closing = lines.findIndex((line, at) => at >= end && !/^(?:[\w-]+:.*|\s*- .*|\s.*|)$/.test(line))
  if (/^---+\s*$/.test(lines[closing] ?? '')) return cut(lines, opening, closing, 'YAML')
  const pairs = block.join('\n').matchAll(/^([\w-]+):(.*(?:\n[ \t].*)*)/gm)
  const table = Object.fromEntries([...pairs].map(([, key, value]) => [key, value]))
  return { source: JSON.stringify(table), syntax: 'JSON', body: lines.slice(end).join('\n') }
}

function partsOf(text: string): Parts | undefined {
  if (/^\s*\{\s*["}]/.test(text)) return braced(text)
  const lines = text.split('\n')
  const opening = lines.findIndex((line) => line.trim())
  const [, fence, language = ''] = FENCE.exec(lines[opening]?.trim() ?? '') ?? []
  return fence ? fenced(lines, opening, fence, language) : unfenced(lines, Math.max(0, opening))
}

/** Splits a post into its YAML, TOML or JSON front matter and its body. */
export function splitPost(text: string): { fields: Fields; body: string } {
  const parts = partsOf(text)
  if (!parts) return { fields: new Map(), body: text }
  const table = parseData(parts.source, parts.syntax) || {}
  if (!isTable(table))
    throw new CommandFailure('The front matter is not a list of keys and values, such as "title: Hello".')
  return { fields: fieldsOf(table), body: parts.body }
}
