// Satori's lines of mixed content, as far as we use them. None of it is public: read its text/inline.ts before upgrading.
import type { ComputedStyle, LayoutBox } from './boxes.ts'

export type Item =
  | { kind: 'text'; run: object }
  | { kind: 'open' | 'close'; box: object }
  | { kind: 'atomic'; atomic: { node: LayoutBox } }

export interface Segment {
  item: Item
  text?: string
  x: number
  width: number
  /** Ours: its bidi level, where the paragraph has more than one. */
  level?: number
}

export interface Line {
  words: { segments: Segment[] }[]
  width: number
  /** Of the spaces at its end, which hang. */
  trailing: number
  left: number
  available: number
  top: number
  height: number
  /** Ours: where each inline box lies, in a line that was reordered. */
  extents?: Map<object, { left: number; width: number }>
}

export interface Paragraph {
  style: ComputedStyle
  runState(run: object): { measureText(text: string): number }
}

export interface LineHooks {
  levelsOf(text: string, direction: unknown): Uint8Array | undefined
  /** Whether even plain text needs `finish`. */
  needsFinishing(style: ComputedStyle): boolean
  /** May change the lines. Gives their height, if it has dropped some. */
  finish(paragraph: Paragraph, lines: Line[]): number | undefined
  /** May change the style of an inline element's part on one of its lines. */
  sliceBackground(style: ComputedStyle, parts: { width: number }[], index: number): void
  firstBaseline(box: LayoutBox): number | undefined
}
