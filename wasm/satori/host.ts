import type { LayoutEngine } from './boxes.ts'
import type { FontLoader } from './fonts.ts'

/** What our edits of Satori call on. */
export interface Host {
  engine: LayoutEngine
  fonts: FontLoader
}

/** That of the layout in hand. This module is part of the bundled Satori, which does one at a time. */
export let host: Host

export function setHost(next: Host | undefined): void {
  host = next!
}
