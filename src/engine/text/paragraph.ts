import { shape } from '../../../wasm/harfbuzz.ts'
import type { PlacedGlyph } from '../../raster/scene.ts'
import type { Face } from '../fonts/face.ts'
import type { Letter } from '../fonts/font-set.ts'
import { breaksIn } from './breaks.ts'
import { type Direction, directionOf, levelsOf } from './direction.ts'

/** The smallest piece that a line can end on: one or more whole graphemes. Lengths are in ems. */
export interface Cluster {
  /** Where it starts in the text. */
  index: number
  advance: number
  level: number
  isSpace: boolean
  glyphs: PlacedGlyph[]
  face?: Face
  emoji?: string
}

/** Shaped text. It is shaped once, and then any size or width is only arithmetic. */
export interface Paragraph {
  text: string
  clusters: Cluster[]
  ellipsis: Cluster
  breaks: Set<number>
  direction: Direction
  /** How far its ink reaches above and below the baseline, and past either side of a cluster. */
  ink: { above: number; below: number; left: number; right: number }
}

/** Where an emoji's square lies in its cluster. */
export const EMOJI = { advance: 1.16, left: 0.08, top: -0.86, size: 1 }

/** Letter-spacing would tear joined scripts and crowd square ones. */
const TAKES_TRACKING = /^[ -\u052f\u1e00-\u206f]/
const SCRIPTS = [/\p{sc=Latin}/u, /\p{sc=Greek}/u, /\p{sc=Cyrillic}/u]

interface Run {
  letters: Letter[]
  index: number
  level: number
  script: number
}

/** Splits letters wherever the font, the direction or the script changes. */
function runsOf(letters: readonly Letter[], levels: Uint8Array | undefined): Run[] {
  const runs: Run[] = []
  let index = 0
  for (const letter of letters) {
    const run = runs.at(-1)
    const level = levels?.[index] ?? 0
    const script = SCRIPTS.findIndex((pattern) => pattern.test(letter.text))
    const sameScript = script < 0 || run?.script === -1 || run?.script === script
    if (run && letter.face && letter.face === run.letters[0]!.face && level === run.level && sameScript) {
      run.letters.push(letter)
      run.script = Math.max(run.script, script)
    } else {
      runs.push({ letters: [letter], index, level, script })
    }
    index += letter.text.length
  }
  return runs
}

function shapeRun({ letters, index, level }: Run, tracking: number): Cluster[] {
  const { face, emoji } = letters[0]!
  if (!face) return [{ index, level, advance: EMOJI.advance, isSpace: false, glyphs: [], emoji }]

  const text = letters.map((letter) => letter.text).join('')
  const graphemeStarts: number[] = []
  for (const letter of letters) {
    const start = graphemeStarts.length
    for (let unit = 0; unit < letter.text.length; unit++) graphemeStarts.push(start)
  }
  const clusters: Cluster[] = []
  let cluster: Cluster | undefined
  for (const glyph of shape(face.tables, text, level % 2 === 1)) {
    const start = graphemeStarts[glyph.cluster]!
    if (cluster?.index !== index + start) {
      cluster = { index: index + start, level, advance: 0, isSpace: text[start] === ' ', glyphs: [], face }
      clusters.push(cluster)
    }
    const outline = face.outline(glyph.id)
    if (outline.steps)
      cluster.glyphs.push({
        outline,
        x: cluster.advance + glyph.x / face.unitsPerEm,
        y: -glyph.y / face.unitsPerEm,
      })
    cluster.advance += glyph.advance / face.unitsPerEm
  }
  for (const each of clusters) if (TAKES_TRACKING.test(text[each.index - index]!)) each.advance += tracking
  return level % 2 === 1 ? clusters.reverse() : clusters
}

function inkOf(clusters: readonly Cluster[]): Paragraph['ink'] {
  let [above, below, left, right] = [0, 0, 0, 0]
  for (const { glyphs, advance, emoji } of clusters) {
    if (emoji) [above, below] = [Math.max(above, -EMOJI.top), Math.max(below, EMOJI.top + EMOJI.size)]
    for (const { outline, x, y } of glyphs) {
      above = Math.max(above, -y - outline.top)
      below = Math.max(below, y + outline.bottom)
      left = Math.max(left, -x - outline.left)
      right = Math.max(right, x + outline.right - advance)
    }
  }
  return { above, below, left, right }
}

/** Clusters in the order of the text. `features` is as in CSS's `font-feature-settings`. */
export function shapeLetters(
  letters: readonly Letter[],
  direction: Direction,
  _features?: string,
): Cluster[] {
  const text = letters.map((letter) => letter.text).join('')
  const levels =
    levelsOf(text, direction) ?? (direction === 'rtl' ? new Uint8Array(text.length).fill(1) : undefined)
  return runsOf(letters, levels).flatMap((run) => shapeRun(run, 0))
}

/** `tracking` is extra space after each letter, in ems. */
export function shapeParagraph(
  letters: readonly Letter[],
  ellipsisLetter: Letter,
  tracking: number,
): Paragraph {
  const text = letters.map((letter) => letter.text).join('')
  const direction = directionOf(text)
  const clusters = runsOf(letters, levelsOf(text, direction)).flatMap((run) => shapeRun(run, tracking))
  const level = direction === 'rtl' ? 1 : 0
  const ellipsis = shapeRun({ letters: [ellipsisLetter], index: text.length, level, script: -1 }, 0)[0]!
  return { text, clusters, ellipsis, breaks: breaksIn(text), direction, ink: inkOf([...clusters, ellipsis]) }
}
