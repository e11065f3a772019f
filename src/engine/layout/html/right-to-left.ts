import { RIGHT_TO_LEFT } from '../../text/direction.ts'
import { type Markup, type MarkupElement, textIn } from '../../tree/markup.ts'

const INLINE = new Set([
  'span',
  'b',
  'strong',
  'i',
  'em',
  'u',
  's',
  'a',
  'mark',
  'code',
  'small',
  'big',
  'kbd',
  'br',
])
const JUSTIFICATIONS: Record<string, string> = { center: 'center', left: 'flex-end', end: 'flex-end' }

const childrenOf = ({ props }: MarkupElement): Markup[] => [props.children ?? []].flat()

export function isInlineText(markup: Markup): boolean {
  return (
    typeof markup === 'string' ||
    (INLINE.has(markup.type) &&
      !markup.props.style?.display &&
      !markup.props.tw &&
      childrenOf(markup).every(isInlineText))
  )
}

/** Words and the spaces between them, each inside a copy of its spans. */
function piecesOf(markup: Markup): Markup[] {
  if (typeof markup === 'string') return markup.split(/([ \t\n]+)/).filter(Boolean)
  if (markup.type === 'br') return [markup]
  return childrenOf(markup)
    .flatMap(piecesOf)
    .map((piece) =>
      isSpace(piece) || isBreak(piece)
        ? piece
        : { type: markup.type, props: { ...markup.props, children: [piece] } },
    )
}

const isSpace = (piece: Markup): boolean => typeof piece === 'string' && /^[ \t\n]/.test(piece)
const isBreak = (piece: Markup): boolean => typeof piece !== 'string' && piece.type === 'br'
const isLeftToRight = (word: Markup[] = []): boolean =>
  /\p{L}/u.test(textIn(word)) && !RIGHT_TO_LEFT.test(textIn(word))

/**
 * Satori does not reorder a line that has spans in it. So each word becomes an item of a row that wraps from the
 * right, and a stretch of left-to-right words one item.
 */
export function wordsFromTheRight(children: readonly Markup[], textAlign: unknown): MarkupElement {
  const words: Markup[][] = [[]]
  for (const piece of children.flatMap(piecesOf)) {
    if (isSpace(piece)) words.push([])
    else if (isBreak(piece)) words.push([piece], [])
    else words.at(-1)!.push(piece)
  }
  const items: Markup[][] = []
  for (const word of words.filter((pieces) => pieces.length > 0)) {
    if (
      isLeftToRight(items.at(-1)) &&
      /[\p{L}\p{N}]/u.test(textIn(word)) &&
      !RIGHT_TO_LEFT.test(textIn(word))
    )
      items.at(-1)!.push(' ', ...word)
    else items.push(word)
  }
  const styleOf = (item: Markup[]) =>
    isBreak(item[0]!)
      ? { width: '100%' }
      : isLeftToRight(item) && item.length > 1
        ? { direction: 'ltr' }
        : { display: 'flex', alignItems: 'baseline' }
  return {
    type: 'div',
    props: {
      style: {
        display: 'flex',
        flexWrap: 'wrap',
        direction: 'rtl',
        alignItems: 'baseline',
        columnGap: '0.26em',
        justifyContent: JUSTIFICATIONS[String(textAlign)] ?? 'flex-start',
      },
      children: items.map((item) => ({
        type: 'div',
        props: { style: styleOf(item), children: isBreak(item[0]!) ? undefined : item },
      })),
    },
  }
}
