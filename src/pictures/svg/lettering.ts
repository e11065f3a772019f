import type { PlacedGlyph } from '../../raster/scene.ts'

/** Text in one style. */
export interface Run {
  text: string
  weight: number
  italic: boolean
  families: string[]
  lang?: string
  rightToLeft: boolean
}

/** One or more whole graphemes. Lengths are in ems, from the start of its baseline. */
export interface SetCluster {
  /** Where it starts in its run's text. */
  index: number
  advance: number
  glyphs: readonly PlacedGlyph[]
  /** Whether its font is upright, though italics were asked for. */
  needsSlant: boolean
  emoji?: { svg: string; left: number; top: number; size: number }
}

/** Shapes runs in the card's fonts. Each one's clusters come from left to right. */
export type Lettering = (runs: readonly Run[]) => Promise<SetCluster[][]>
