import { isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml'

const FRONT_MATTER = /^(\s*---[ \t]*\n)([\s\S]*?)(?:^---[ \t]*(?:\n|(?![\s\S]))|(?![\s\S]))/my

/** A mistake in a file, with the line that it is on. */
export class LineMistake extends Error {
  readonly line: number | undefined

  constructor(message: string, line?: number) {
    super(message)
    this.line = line
  }
}

export interface FrontMatter {
  /** Every scalar is text, as it was typed: "1.10" stays. */
  table: Record<string, unknown>
  /** A mistake at the key with this path. */
  mistakeAt(path: readonly string[], message: string): LineMistake
}

function matchIn(text: string): RegExpExecArray | null {
  FRONT_MATTER.lastIndex = 0
  return FRONT_MATTER.exec(text)
}

/** A file's HTML. Its front matter becomes a comment of as many lines, so that line numbers stay the file's. */
export function bodyOf(text: string): string {
  const [whole] = matchIn(text) ?? []
  return whole
    ? `{% comment %}${whole.replace(/[^\n]/g, '')}{% endcomment %}${text.slice(whole.length)}`
    : text
}

export function frontMatterOf(text: string): FrontMatter {
  const [whole = '', opening = '', yaml = ''] = matchIn(text) ?? []
  if (whole && whole === opening + yaml)
    throw new LineMistake('the front matter opens with --- and never closes', opening.split('\n').length - 1)
  const lineCounter = new LineCounter()
  const source = opening.replace(/[^\n]/g, '') + yaml
  const document = parseDocument(source, { schema: 'failsafe', lineCounter, prettyErrors: false })
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line
  const [error] = document.errors
  if (error)
    throw new LineMistake(`the front matter is not valid YAML: ${error.message}`, lineAt(error.pos[0]))
  if (document.contents && !isMap(document.contents))
    throw new LineMistake(
      'the front matter must be keys and values, such as "size: square"',
      lineAt(opening.length),
    )

  function mistakeAt(path: readonly string[], message: string): LineMistake {
    const parent = document.getIn(path.slice(0, -1), true)
    const pair = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))
      : undefined
    if (!isNode(pair?.key) && path.length > 1) return mistakeAt(path.slice(0, -1), message)
    return new LineMistake(message, lineAt(isNode(pair?.key) ? pair.key.range?.[0] : 0))
  }
  return { table: document.toJS() ?? {}, mistakeAt }
}
