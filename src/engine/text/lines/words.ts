import { coversAll } from '../../fonts/coverage.ts'
import type { FontSet } from '../../fonts/font-set.ts'
import type { TextItem } from '../items/item.ts'
import { makesLine } from '../items/white-space.ts'
import { type Paragraph, type Piece, styleOf, type Word } from '../paragraph.ts'
import { sparePieces } from '../shaping/lone-text.ts'
import { edgeWidth, type InlineBox, wraps } from '../style.ts'

const [SOFT_HYPHEN, TRUE_HYPHEN] = ['\u00ad', '\u2010']

type Source = Pick<Paragraph, 'pieces' | 'fonts' | 'clonesEdges'>

export const isSpace = ({ kind }: Piece): boolean => kind === 'space' || kind === 'kept space'

const takesNoPlace = ({ kind }: Piece): boolean => kind === 'start' || kind === 'end' || kind === 'anchor'

/** What the boxes that are open at a break add there, if they repeat their edges. */
function clonedWidth(innermost: InlineBox | undefined, isStart: boolean, basis: number): number {
  let width = 0
  for (let box = innermost; box; box = box.parent)
    if (box.clonesEdges) width += edgeWidth(box, isStart, basis)
  return width
}

function hyphenAfter(piece: Piece | undefined, fonts: FontSet): Piece | undefined {
  if (!piece?.cluster?.text.endsWith(SOFT_HYPHEN)) return undefined
  const item = piece.item as TextItem
  const { hyphen: given = '', habits } = item.style
  // A browser shows a true hyphen where the font has one.
  const coverage = habits.name === 'browser' && given === '-' && piece.type!.face?.sfnt.coverage
  const text = coverage && coversAll(coverage, [TRUE_HYPHEN.charCodeAt(0)]) ? TRUE_HYPHEN : given
  const hyphen = { ...item, text, original: item.original ?? item }
  return sparePieces(hyphen, piece.level, fonts)[0]
}

/** Measures the pieces from `from` up to `to`. Those that `hangs` picks do not count at the end of a line. */
export function wordOf(source: Source, from: number, to: number, basis = 0, hangs = isSpace): Word {
  const { pieces, fonts, clonesEdges } = source
  let [width, hang, contentEnd, endsLine, hasTabs] = [0, 0, from, false, false]
  for (let at = from; at < to; at++) {
    const piece = pieces[at]!
    width += piece.width
    if (piece.kind === 'break') endsLine = true
    else if (hangs(piece)) hang += piece.width
    else if (!takesNoPlace(piece)) [hang, contentEnd] = [0, at + 1]
    hasTabs ||= piece.kind === 'tab'
  }
  const last = contentEnd > from ? pieces[contentEnd - 1] : undefined
  // @vercel/og measures a word without the spacing after its last letter.
  const unspaced =
    last?.type?.face && styleOf(last).habits.name === 'vercel'
      ? last.width - last.cluster!.advance * last.type.size
      : 0
  if (hang) hang += unspaced
  else width -= unspaced
  const hyphen = hang || endsLine || to === pieces.length ? undefined : hyphenAfter(last, fonts)
  let [lead, tail] = [0, hyphen?.width ?? 0]
  if (clonesEdges) {
    const [first, final] = [pieces[from]!, pieces[to - 1]!]
    lead = clonedWidth(first.kind === 'start' ? first.item.box.parent : first.item.box, true, basis)
    tail += clonedWidth(final.kind === 'end' ? final.item.box.parent : final.item.box, false, basis)
  }
  return {
    from,
    to,
    contentEnd,
    width,
    hang,
    lead,
    tail,
    hyphen,
    need: width - hang + tail,
    endsLine,
    hasTabs,
  }
}

/** Cuts pieces into words, before each one that `mayStart` a line. A box's start goes with what follows it. */
export function wordsBetween(
  source: Source,
  [from, to]: [number, number],
  mayStart: (piece: Piece, before: Piece, shared: InlineBox) => boolean,
  measure: (from: number, to: number) => Word = (from, to) => wordOf(source, from, to),
): Word[] {
  const { pieces } = source
  const words: Word[] = []
  let start = from
  let before: Piece | undefined
  /** The innermost box that holds both `before` and the piece in hand. */
  let shared: InlineBox | undefined
  for (let at = from; at < to; at++) {
    const piece = pieces[at]!
    const { box } = piece.item
    if (piece.kind === 'end' && box === shared) shared = box.parent
    const opensLine = before?.kind === 'break' && piece.kind === 'start' && makesLine(piece.item)
    if (takesNoPlace(piece) && !opensLine) continue
    if (before && (before.kind === 'break' || (piece.kind !== 'break' && mayStart(piece, before, shared!)))) {
      let cut = at
      while (pieces[cut - 1]!.kind === 'start') cut--
      words.push(measure(start, cut))
      start = cut
    }
    before = opensLine ? undefined : piece
    shared = box
  }
  if (to > start) words.push(measure(start, to))
  return words
}

/** A paragraph's words, where `opportunities` marks the indices of its text at which a line may start. */
export function wordsOf(source: Source, opportunities: Uint8Array): Word[] {
  return wordsBetween(source, [0, source.pieces.length], (piece, before, shared) => {
    if (!opportunities[piece.index] || isSpace(piece) || before.kind === 'annotation') return false
    if (before.cluster?.text.endsWith(SOFT_HYPHEN) && styleOf(before).hyphen === undefined) return false
    return wraps(before.item === piece.item || isSpace(before) ? styleOf(before) : shared.style)
  })
}

/** The words with their atomic boxes laid out for a room of `width`, and their percentages taken of it. */
export function wordsIn(paragraph: Paragraph, width: number, scale: number): Word[] {
  if (!paragraph.dependsOnRoom) return paragraph.words
  const basis = width / scale
  for (const piece of paragraph.pieces) {
    const { item } = piece
    if (item.kind === 'start' || item.kind === 'end')
      piece.width = item.isSplit ? 0 : edgeWidth(item.box, item.kind === 'start', basis)
    else if (item.kind === 'annotation')
      piece.laidOut = item.atomic.layOut(piece.column!.width * scale, scale, true)
    else if (item.kind === 'atomic') {
      piece.laidOut = item.atomic.layOut(width, scale)
      piece.width = piece.laidOut.width / scale
    }
  }
  return paragraph.words.map(({ from, to }) => wordOf(paragraph, from, to, basis))
}

/** Joins the words that soft hyphens divide. */
export function unhyphenated(paragraph: Paragraph, words: readonly Word[], basis: number): Word[] {
  const whole: Word[] = []
  let first: Word | undefined
  for (const word of words) {
    if (word.hyphen) first ??= word
    else {
      whole.push(first ? wordOf(paragraph, first.from, word.to, basis) : word)
      first = undefined
    }
  }
  return whole
}
