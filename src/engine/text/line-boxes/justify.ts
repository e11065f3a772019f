import type { Piece } from '../paragraph.ts'

const SPACE = /^[ \u00a0\t\u3000]$/
/** Chinese and Japanese have no spaces, so their characters move apart. */
const IDEOGRAPHIC = /^[\u2e80-\u312f\u3190-\u9fff\uf900-\ufaff\uff01-\uffef\ud840-\ud8bf]/

/** The pieces that justifying may add room after: each space, and the gap on either side of an ideograph. */
export function stretchable(pieces: readonly Piece[]): Set<Piece> {
  const found = new Set<Piece>()
  let before: Piece | undefined
  for (const piece of pieces) {
    if (!piece.cluster && piece.kind !== 'atomic') continue
    const [previous, text] = [before?.cluster?.text ?? '', piece.cluster?.text ?? '']
    if (before && (SPACE.test(previous) || IDEOGRAPHIC.test(previous) || IDEOGRAPHIC.test(text)))
      found.add(before)
    before = piece
  }
  return found
}
