import { type Feature, shape } from '../../../wasm/harfbuzz.ts'
import type { Colour } from '../../raster/colour.ts'
import type { PlacedGlyph } from '../../raster/scene.ts'
import { type Face, SLANT } from '../fonts/face.ts'
import type { Letter } from '../fonts/font-set.ts'
import { ANY_SCRIPT, scriptOf } from '../fonts/scripts.ts'

export interface StyledLetter extends Letter {
  /** Where it is not that of the whole text. */
  colour?: Colour
  /** Whether its italic is made up. */
  slanted?: boolean
  /** What a soft hyphen shows at the end of a line. */
  hyphen?: StyledLetter
}

/** The smallest piece that a line can end on: one or more whole graphemes. Lengths are in ems. */
export interface Cluster {
  /** Where it starts in the text. */
  index: number
  text: string
  advance: number
  level: number
  isSpace: boolean
  glyphs: PlacedGlyph[]
  face?: Face
  emoji?: string
  colour?: Colour
  hyphen?: Cluster
}

/** Where an emoji's square lies in its cluster. */
export const EMOJI = { advance: 1.16, left: 0.08, top: -0.86, size: 1 }

/** A font's own no-break space may be wider than its space, and seldom kerns. */
const AS_A_SPACE = /[\t\n\r\u00a0]/g
const OPTIONAL_LIGATURES = ['liga', 'clig']

interface Run {
  letters: StyledLetter[]
  from: number
  to: number
  level: number
  script: string
}

/** Splits letters wherever the font, the direction or the script changes. A change of colour splits nothing. */
function runsOf(letters: readonly StyledLetter[], levels: ArrayLike<number> | undefined): Run[] {
  const runs: Run[] = []
  let run: Run | undefined
  for (const letter of letters) {
    const from = run?.to ?? 0
    const level = levels?.[from] ?? 0
    const script = scriptOf(letter.text)
    const first = run?.letters[0]
    const sameFont = letter.face && letter.face === first?.face && letter.slanted === first.slanted
    const sameScript = script === ANY_SCRIPT || run?.script === ANY_SCRIPT || run?.script === script
    if (!run || !sameFont || !sameScript || level !== run.level || letter.lang !== first!.lang) {
      run = { letters: [], from, to: from, level, script }
      runs.push(run)
    }
    run.letters.push(letter)
    run.to += letter.text.length
    run.script ||= script
  }
  return runs
}

function shapeRun({ letters, from, to, level }: Run, text: string, asked: readonly Feature[]): Cluster[] {
  const { face, emoji, slanted, lang } = letters[0]!
  if (!face)
    return [
      {
        index: from,
        text: letters[0]!.text,
        level,
        advance: EMOJI.advance,
        isSpace: false,
        glyphs: [],
        emoji,
      },
    ]

  const features = [...asked]
  /** For each UTF-16 unit, its letter and where that starts. */
  const owners: { letter: StyledLetter; index: number }[] = []
  for (const letter of letters) {
    const owner = { letter, index: from + owners.length }
    const before = owners.at(-1)?.letter
    // A ligature has one colour, and cannot break.
    if (before && (before.hyphen || before.colour !== letter.colour))
      features.push(...OPTIONAL_LIGATURES.map((tag) => ({ tag, value: 0, at: owner.index })))
    for (let unit = 0; unit < letter.text.length; unit++) owners.push(owner)
  }

  const rightToLeft = level % 2 === 1
  const clusters: Cluster[] = []
  let cluster: Cluster | undefined
  for (const glyph of shape(face, { text, from, to, rightToLeft, language: lang, features })) {
    const { letter, index } = owners[glyph.cluster - from]!
    if (cluster?.index !== index) {
      const { colour } = letter
      const hyphen = letter.hyphen && clusterOf(letter.hyphen, index, level)
      cluster = {
        index,
        text: '',
        level,
        advance: 0,
        isSpace: letter.text === ' ',
        glyphs: [],
        face,
        colour,
        hyphen,
      }
      clusters.push(cluster)
    }
    const outline = face.outline(glyph.id, slanted)
    if (outline.steps) {
      const x = slanted ? glyph.x + glyph.y * SLANT : glyph.x
      cluster.glyphs.push({
        outline,
        x: cluster.advance + x / face.unitsPerEm,
        y: -glyph.y / face.unitsPerEm,
      })
    }
    cluster.advance += glyph.advance / face.unitsPerEm
  }
  return rightToLeft ? clusters.reverse() : clusters
}

/** Clusters in the order of the text, which is the letters' own. `levels` has the bidi level of each of its units. */
export function clustersOf(
  letters: readonly StyledLetter[],
  text: string,
  levels: ArrayLike<number> | undefined,
  features: readonly Feature[] = [],
): Cluster[] {
  const shaped = text.replace(AS_A_SPACE, ' ')
  const clusters = runsOf(letters, levels).flatMap((run) => shapeRun(run, shaped, features))
  for (let at = 0; at < clusters.length; at++)
    clusters[at]!.text = text.slice(clusters[at]!.index, clusters[at + 1]?.index)
  return clusters
}

/** A letter that is not in the text, but may be put at `index`. */
export function clusterOf(letter: StyledLetter, index: number, level: number): Cluster {
  return { ...clustersOf([letter], letter.text, [level])[0]!, index }
}
