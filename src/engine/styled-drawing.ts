import type { Size } from '../raster/bitmap.ts'
import type { DeclaredFont } from './fonts/declared-font.ts'
import type { DrawingNode } from './tree/frame.ts'
import type { MarkupElement } from './tree/markup.ts'

/** A drawing whose elements' `style` holds all that its classes and style sheets say. */
export interface StyledDrawing extends DrawingNode {
  /** Those of its `@font-face` rules. */
  fonts?: DeclaredFont[]
  /** Whether it has a style sheet of its own, which no default may beat. */
  hasSheets?: boolean
  /** Set if it has container queries: the page once more, with their answers. */
  restyled?(containers: Map<number, Size>): Promise<MarkupElement>
}
