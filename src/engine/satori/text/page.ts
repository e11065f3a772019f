import type { FontSet } from '../../fonts/font-set.ts'
import type { LayoutBox, LayoutEngine } from '../modules/boxes.ts'

/** What a leaf of text can say of itself to the boxes around it. */
export interface Leaf {
  /** From its top, at the width that it was given. */
  baselines(): { firstBaseline?: number; lastBaseline?: number }
  /** Lays out the boxes in its lines for the width that it was given. */
  settle(): void
}

/** What all the paragraphs of one layout share. */
export interface Page<Paragraph extends Leaf = Leaf> {
  fonts: FontSet
  /** It is set once every box is made. */
  engine: LayoutEngine
  viewportHeight: number
  /** By their boxes, outer ones first. */
  paragraphs: Map<LayoutBox, Paragraph>
  /** It is raised whenever some text is fitted or cut, since sizes that were remembered are then wrong. */
  revision: number
}
