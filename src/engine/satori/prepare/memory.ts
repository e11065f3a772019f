// Satori holds every element of a design until all are laid out, so a Worker must refuse a large one beforehand.
import { IS_WORKER } from '../../../runtime.ts'
import { effortLimit } from '../../effort.ts'
import { childrenOf, type DialectName, type MarkupElement } from '../../tree/markup.ts'
import { wordSet } from '../../word-list.ts'
import { UNSEEN } from '../workarounds/defaults/tags.ts'

/** The other half of an isolate's 128 MB is for its code, its engines and its cache. */
const MOST_BYTES = 64 * 2 ** 20

/** The heap and the layout engine's memory that each takes on workerd, as measured after a collection. */
const BYTES = {
  element: 5400,
  /** More for an element whose own text makes lines. */
  paragraph: 4100,
  textRun: 2500,
  character: 90,
  /** In Chinese or Japanese, each character is a word of its own. */
  wideCharacter: 180,
  svgShape: 250,
}
/** In place of `BYTES.element`. A list item has a marker, and the parts of a table are measured and painted apart. */
const BYTES_BY_TAG = new Map([
  ['br', 1000],
  ['li', 22_000],
  ['tr', 10_000],
  ['td', 9000],
  ['th', 9000],
])

const INLINE_TAGS = wordSet('a abbr b cite code del em i ins kbd mark q s small span strong sub sup time u')

function bytesOfText(text: string): number {
  if (!/\S/.test(text)) return 0
  return BYTES.textRun + text.length * (/[\u2e80-\ud7ff]/.test(text) ? BYTES.wideCharacter : BYTES.character)
}

/** On a Worker, refuses a page whose layout would not fit in the isolate. Other runtimes have no such limit. */
export function checkLayoutMemory(page: MarkupElement): void {
  if (!IS_WORKER) return
  const spend = effortLimit(
    MOST_BYTES,
    'it has too many elements and too much text to lay out in the memory of a Worker, which holds about 5,000 lines or 1,100 rows of a table. Draw fewer at a time, or draw it in Node.',
  )
  function visit(element: MarkupElement, outerDialect: DialectName, isItem: boolean, inSvg: boolean): void {
    const { type, dialect = outerDialect, props } = element
    const display = String(props.style?.display ?? '')
    if (UNSEEN.has(type) || display === 'none') return
    const children = childrenOf(element)
    const isInline = display ? display === 'inline' : dialect === 'browser' && INLINE_TAGS.has(type)
    const makesLines =
      (isItem || !isInline) && children.some((child) => typeof child === 'string' && /\S/.test(child))
    spend(
      inSvg ? BYTES.svgShape : (BYTES_BY_TAG.get(type) ?? BYTES.element) + (makesLines ? BYTES.paragraph : 0),
    )
    for (const child of children)
      if (typeof child === 'string') spend(bytesOfText(child))
      else visit(child, dialect, /flex|grid/.test(display), inSvg || type === 'svg')
  }
  visit(page, 'browser', false, false)
}
