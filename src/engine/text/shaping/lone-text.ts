// Text that is part of no paragraph's content: a hyphen, an ellipsis, or a line of an SVG picture.
import type { Face } from '../../fonts/face.ts'
import type { FontChoice, FontSet, Letter } from '../../fonts/font-set.ts'
import { type Direction, levelsOf, RIGHT_TO_LEFT } from '../direction.ts'
import { parseFeatures } from '../features.ts'
import { TITLE } from '../habits.ts'
import type { TextItem } from '../items/item.ts'
import type { Cluster, Piece } from '../paragraph.ts'
import { plainStyle } from '../plain-style.ts'
import { piecesOf } from './pieces.ts'

/** A cluster, with where it starts in its text. */
export interface PlacedCluster extends Cluster {
  index: number
  level: number
  face?: Face
}

/** Letters that may never be shown, and so do not count as missing. */
export function spareLetters(text: string, font: FontChoice, fonts: FontSet): Letter[] {
  const wasMissing = fonts.missing.has(text)
  const letters = fonts.letters(text, font)
  if (!wasMissing) fonts.missing.delete(text)
  return letters
}

function shaped(item: TextItem, letters: readonly Letter[], levels: (text: string) => Uint8Array): Piece[] {
  const text = letters.map((letter) => letter.text).join('')
  return piecesOf({ text, stretches: [{ item, from: 0, to: text.length, letters }] }, levels(text), undefined)
}

/** An item's text as pieces, all at one bidi level. */
export function sparePieces(item: TextItem, level: number, fonts: FontSet): Piece[] {
  const letters = spareLetters(item.text, item.style.font, fonts)
  const pieces = shaped(item, letters, ({ length }) => new Uint8Array(length).fill(level))
  // A title's spacing goes between letters, so none follows its hyphen or its ellipsis.
  if (item.style.habits.name === 'title')
    for (const piece of pieces) piece.width = piece.cluster!.advance * piece.type!.size
  return pieces
}

/** Clusters in the order of the text. `features` is as in CSS's `font-feature-settings`. An `italic` that the font lacks is made up. */
export function shapeLetters(
  letters: readonly Letter[],
  direction: Direction,
  features?: string,
  italic = false,
): PlacedCluster[] {
  const style = { ...plainStyle(TITLE, { weight: 400, italic }, 1), features: parseFeatures(features) }
  const pieces = shaped({ kind: 'text', box: { depth: 0, style }, style, text: '' }, letters, (text) =>
    RIGHT_TO_LEFT.test(text)
      ? levelsOf(text, direction)
      : new Uint8Array(text.length).fill(Number(direction === 'rtl')),
  )
  return pieces.map(({ cluster, index, level, type }) => ({ ...cluster!, index, level, face: type!.face }))
}
