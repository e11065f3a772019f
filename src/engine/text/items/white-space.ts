// https://drafts.csswg.org/css-text-3/#white-space-phase-1
import { collapsesSpaces, type TextStyle } from '../style.ts'
import type { Item } from './item.ts'

const keepsNewlines = ({ whiteSpace }: TextStyle): boolean =>
  whiteSpace !== 'normal' && whiteSpace !== 'nowrap'

function collapsed(text: string, style: TextStyle): string {
  if (!/[\t\n]| {2}/.test(text)) return text
  return keepsNewlines(style)
    ? text.replace(/[ \t]+/g, ' ').replace(/ ?\n ?/g, '\n')
    : text.replace(/[ \t\n]+/g, ' ')
}

/** The text of each item, with its spaces collapsed across elements and none left at either end of a line. */
export function collapsedTexts(items: readonly Item[]): string[] {
  const texts = items.map(() => '')
  let dropsSpace = true
  let endsInSpace: number | undefined
  const endLine = (): void => {
    if (endsInSpace !== undefined) texts[endsInSpace] = texts[endsInSpace]!.slice(0, -1)
    endsInSpace = undefined
    dropsSpace = true
  }
  for (const [at, item] of items.entries()) {
    if (item.kind === 'break') endLine()
    else if (item.kind === 'atomic') [dropsSpace, endsInSpace] = [false, undefined]
    if (item.kind !== 'text') continue
    const collapses = collapsesSpaces(item.style)
    let text = collapses ? collapsed(item.text, item.style) : item.text
    if (collapses && dropsSpace && text[0] === ' ') text = text.slice(1)
    if (!text) continue
    if (text[0] === '\n') endLine()
    texts[at] = text
    endsInSpace = collapses && text.endsWith(' ') ? at : undefined
    dropsSpace = endsInSpace !== undefined || text.endsWith('\n')
  }
  endLine()
  return texts
}

/** Whether an item is enough to make a line. White space that collapses is not, nor is a box with no edges. */
export function makesLine(item: Item): boolean {
  if (item.kind === 'start' || item.kind === 'end') return item.box.edges !== undefined && !item.isSplit
  if (item.kind !== 'text') return item.kind !== 'anchor'
  if (!collapsesSpaces(item.style)) return item.text !== ''
  return (keepsNewlines(item.style) ? /[^ \t]/ : /[^ \t\n]/).test(item.text)
}
