import type { Feature } from '../../../../wasm/harfbuzz.ts'
import { ANY_SCRIPT, scriptOf } from '../../fonts/scripts.ts'
import type { Content, SizedLetter } from '../items/content.ts'
import type { Item, TextItem } from '../items/item.ts'
import type { Cluster, Piece, Type } from '../paragraph.ts'
import { collapsesSpaces, type TextStyle } from '../style.ts'
import { clustersOf } from './clusters.ts'

/** Chromium's share of the font's size for a made-up small capital. */
const SMALL_CAPITAL = 0.7
/** HarfBuzz's memory never shrinks, so a run ends at the first space after this many characters. */
const LONGEST_RUN = 2000
const OPTIONAL_LIGATURES = ['liga', 'clig']
const VERTICAL_FORMS: Feature[] = [{ tag: 'vert', value: 1 }]
/** The scripts of East Asia and their punctuation, which stand upright in vertical text. */
const SQUARE =
  /^[\u1100-\u11ff\u2e80-\ua4cf\uac00-\ud7ff\uf900-\ufaff\ufe10-\ufe4f\uff01-\uff60\uffe0-\uffe7\ud83c-\ud8bf]/

/** Letters that are shaped together: one font, size, script and direction, in any number of elements. */
interface Run {
  from: number
  to: number
  first: SizedLetter
  style: TextStyle
  level: number
  script: string
  isUpright: boolean
  /** The items that it passes through, and where each starts. */
  items: { item: Item; from: number }[]
  /** The indices across which no ligature may form. */
  partings: number[]
}

const isSlanted = ({ font, synthesis }: TextStyle, { face }: SizedLetter): boolean =>
  Boolean(font.italic) && !face?.metrics.italic && synthesis.includes('style')

function shapesAlike(one: TextStyle, other: TextStyle): boolean {
  return (
    one === other ||
    (one.size === other.size &&
      one.features === other.features &&
      one.letterSpacing === other.letterSpacing &&
      Boolean(one.font.italic) === Boolean(other.font.italic))
  )
}

/** Shaping goes on across a box's edge, unless the edge takes room or the box leaves the baseline. */
const stopsShaping = ({ kind, box }: Item): boolean =>
  kind === 'start' || kind === 'end' ? Boolean(box.edges || box.verticalAlign) : kind !== 'anchor'

function kindOf(text: string, style: TextStyle): Piece['kind'] {
  if (text === '\n') return 'break'
  if (text === '\t') return 'tab'
  if (text !== ' ' && text !== '\u3000') return 'letter'
  if (text === ' ' && collapsesSpaces(style)) return 'space'
  return style.whiteSpace === 'pre' || style.whiteSpace === 'break-spaces' ? 'letter' : 'kept space'
}

function widthOf({ text, advance }: Cluster, { face, size, isUpright }: Type, style: TextStyle): number {
  if (!face) return advance * size
  const { ascent, descent } = face.metrics
  const own =
    !isUpright || advance === 0
      ? advance * size
      : SQUARE.test(text)
        ? size
        : Math.round(ascent * size) + Math.round(descent * size)
  const spacing = style.letterSpacing && style.habits.isSpaced(text) ? style.letterSpacing : 0
  return own + spacing + (text === ' ' || text === '\u00a0' ? style.wordSpacing : 0)
}

const pieceOf = (item: Item, index: number, level: number): Piece => ({
  kind: item.kind as Piece['kind'],
  item,
  index,
  width: 0,
  level,
  cluster: undefined,
  type: undefined,
})

function addRun(run: Run, text: string, pieces: Piece[]): void {
  const { from, to, first, style, level, isUpright, items, partings } = run
  const { face, emoji, lang: language } = first
  const type: Type = {
    face,
    size: first.isSmall ? Math.round(style.size * SMALL_CAPITAL) : style.size,
    isUpright,
  }
  const features = [
    ...style.features,
    ...(isUpright ? VERTICAL_FORMS : []),
    ...partings.flatMap((at) => OPTIONAL_LIGATURES.map((tag) => ({ tag, value: 0, at }))),
  ]
  const clusters: Cluster[] = face
    ? clustersOf(
        face,
        { text, from, to, rightToLeft: level % 2 === 1, language, features },
        isSlanted(style, first),
      )
    : [{ text: first.text, advance: style.habits.emoji.advance, glyphs: [], emoji }]
  let owner = items[0]!.item as TextItem
  let next = 1
  const passItemsUpTo = (index: number): void => {
    for (; next < items.length && items[next]!.from <= index; next++) {
      const { item, from } = items[next]!
      if (item.kind === 'text') owner = item
      else pieces.push(pieceOf(item, from, level))
    }
  }
  let index = from
  for (const cluster of clusters) {
    passItemsUpTo(index)
    const kind = kindOf(cluster.text, owner.style)
    const width = kind === 'break' ? 0 : widthOf(cluster, type, owner.style)
    pieces.push({ kind, item: owner, index, width, level, cluster, type })
    index += cluster.text.length
  }
  passItemsUpTo(to)
}

/** Shapes a paragraph. No run goes on across an index that `stops` marks. */
export function piecesOf(
  { text, stretches }: Content,
  levels: Uint8Array | undefined,
  stops: Uint8Array | undefined,
): Piece[] {
  const pieces: Piece[] = []
  let run: Run | undefined
  const endRun = (): void => {
    if (run) addRun(run, text, pieces)
    run = undefined
  }
  let before: TextStyle | undefined
  for (const { item, from, letters } of stretches) {
    if (item.kind !== 'text') {
      if (stopsShaping(item)) endRun()
      if (run) run.items.push({ item, from })
      else pieces.push(pieceOf(item, from, levels?.[from] ?? 0))
      continue
    }
    if (letters.length === 0) continue
    const { style } = item
    if (run && !shapesAlike(run.style, style)) endRun()
    run?.items.push({ item, from })
    // A ligature has one colour, and a title would rather keep its colours than its ligatures.
    if (style.habits.name === 'title' && before?.fill.colour !== style.fill.colour) run?.partings.push(from)
    before = style
    let at = from
    for (const letter of letters) {
      const level = levels?.[at] ?? 0
      const script = scriptOf(letter.text)
      const isUpright = style.upright === 'all' || (style.upright === 'square' && SQUARE.test(letter.text))
      const previous = text[at - 1]
      const goesOn =
        run &&
        letter.face &&
        letter.face === run.first.face &&
        letter.isSmall === run.first.isSmall &&
        letter.lang === run.first.lang &&
        level === run.level &&
        isUpright === run.isUpright &&
        (script === ANY_SCRIPT || run.script === ANY_SCRIPT || script === run.script) &&
        !stops?.[at] &&
        previous !== '\n' &&
        !(previous === ' ' && at - run.from > LONGEST_RUN)
      if (!goesOn) endRun()
      run ??= {
        from: at,
        to: at,
        first: letter,
        style,
        level,
        script,
        isUpright,
        items: [{ item, from: at }],
        partings: [],
      }
      if (goesOn && previous === '\u00ad') run.partings.push(at)
      at += letter.text.length
      run.to = at
      run.script ||= script
    }
  }
  endRun()
  return pieces
}
