// https://drafts.csswg.org/css-text-4/#fullwidth-collapsing, which Chromium does by default.
import type { Piece } from '../paragraph.ts'

const OPENING = /^[「『（【〔〖〘〈《［｛“‘]$/
const CLOSING = /^[」』）】〕〗〙〉》］｝”’、。，．]$/
const MIDDLE = /^[・：；\u3000]$/
export const FULL_WIDTH_PUNCTUATION = /[、。〈-】〔-〙（），．［］｛｝]/

/** Which half of a full-width mark's square is empty. A font may centre a mark, and then neither is. */
function kindOf({ cluster, type }: Piece): 'opening' | 'closing' | 'middle' | undefined {
  if (!cluster || Math.abs(cluster.advance - 1) > 0.01) return undefined
  const { text, glyphs } = cluster
  if (MIDDLE.test(text)) return 'middle'
  if (!OPENING.test(text) && !CLOSING.test(text)) return undefined
  if (OPENING.test(text))
    return type!.isUpright || glyphs.some(({ x, outline }) => x + outline.left < 0.5) ? 'middle' : 'opening'
  return type!.isUpright || glyphs.every(({ x, outline }) => x + outline.right <= 0.5) ? 'closing' : 'middle'
}

/** Where two full-width marks meet, one of them gives up the empty half of its square. */
export function collapsePunctuation(pieces: readonly Piece[]): void {
  let [before, previous]: [Piece?, ReturnType<typeof kindOf>?] = []
  for (const piece of pieces) {
    if (piece.kind === 'start' || piece.kind === 'end') continue
    const kind = kindOf(piece)
    // The closing mark gives way first, so that an opening one is whole if a line starts with it.
    if (previous === 'closing' && kind) before!.width -= before!.type!.size / 2
    else if (kind === 'opening' && previous) {
      const { cluster, type } = piece
      piece.cluster = {
        ...cluster!,
        glyphs: cluster!.glyphs.map((glyph) => ({ ...glyph, x: glyph.x - 0.5 })),
      }
      piece.width -= type!.size / 2
    }
    before = piece
    previous = kind
  }
}
