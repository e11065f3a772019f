import type { ComputedStyle, LayoutEngine } from './boxes.ts'
import type { CascadeHost } from './cascade.ts'
import type { FontLoader } from './fonts.ts'
import type { TextHost } from './text-host.ts'

/** What our patches of the layout call, as `host`. */
export interface LayoutHost {
  fonts: FontLoader
  text: TextHost
  /** What `100vh` is. */
  viewportHeight: number
  /** Called when every box is made and none is laid out yet. `layOut` lays out the whole page, for a trial. */
  beforeLayout(engine: LayoutEngine, layOut: () => void): void
  /** May change the elements that a list item's marker is drawn with. */
  markers(item: never, style: ComputedStyle, markers: never[]): unknown[]
  /** Counts the boxes that are about to be laid out. */
  spend(steps: number): void
  warn(message: string): void
  /** Called with a gradient that cannot be drawn. It throws the error if the design is strict. */
  skip(error: Error, value: string): void
}

export type Host = (LayoutHost | CascadeHost) & { engine: LayoutEngine }

/** The host of the running job. This module is bundled with Satori, which runs one job at a time. */
export let host: Host

export function setHost(next: Host | undefined): void {
  host = next!
}
