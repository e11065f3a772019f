import type { ComputedStyle, LayoutEngine } from './boxes.ts'
import type { CascadeHost } from './cascade.ts'
import type { FontLoader } from './fonts.ts'
import type { LineHooks } from './lines.ts'

/** What our edits of the layout call on. */
export interface LayoutHost {
  fonts: FontLoader
  lines: LineHooks
  /** Nothing where Satori must ask `Intl.Segmenter`. */
  segments(text: string, granularity: 'word' | 'grapheme'): string[] | undefined
  /** What `100vh` is. */
  viewportHeight: number
  /** Every box is made, and none is laid out yet. */
  beforeLayout(engine: LayoutEngine): void
  /** May change the elements that a list item's marker is drawn with. */
  markers(item: never, style: ComputedStyle, markers: never[]): unknown[]
  /** Hears how many boxes are about to be laid out. */
  spend(steps: number): void
  warn(message: string): void
  /** Hears of a gradient that cannot be drawn, and may throw. */
  skip(error: Error, value: string): void
}

export type Host = (LayoutHost | CascadeHost) & { engine: LayoutEngine }

/** That of the job in hand. This module is part of the bundled Satori, which does one at a time. */
export let host: Host

export function setHost(next: Host | undefined): void {
  host = next!
}
