/** Where the three kinds of text differ. Every other rule of the engine is the same for all of them. */
export interface Habits {
  /** Chooses the places where a line may break, and how lines are balanced, measured and ended. */
  name: 'browser' | 'vercel' | 'title'
  /** The default of `font-synthesis`. */
  fontSynthesis: string
  /** The letters that `letter-spacing` follows. */
  isSpaced(cluster: string): boolean
  /** Where an emoji's square lies in its cluster, in ems. Without a `top`, it hangs from the top of the line. */
  emoji: { advance: number; left: number; top?: number }
  /** How many pixels a line may be wider than its room. */
  leeway: number
}

/** Spacing would tear Arabic and the Indic scripts, and must not show where an invisible character stands. */
const JOINED_OR_UNSEEN =
  /^[\u00ad\u0600-\u0dff\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufb50-\ufdff\ufe70-\ufeff]/
/** A title's spacing also leaves square scripts alone, which it would crowd. */
const ALPHABETIC = /^[ -\u00ac\u00ae-\u058f\u10a0-\u10ff\u1c90-\u1cbf\u1e00-\u200a\u2010-\u206f]/

/** Chromium's. */
export const BROWSER: Habits = {
  name: 'browser',
  fontSynthesis: 'weight style small-caps',
  isSpaced: (cluster) => !JOINED_OR_UNSEEN.test(cluster),
  emoji: { advance: 1, left: 0, top: -0.86 },
  leeway: 1 / 64,
}

/** Those of @vercel/og 1.0.3, which shapes each word alone and rounds the height of every line. */
export const VERCEL: Habits = {
  name: 'vercel',
  fontSynthesis: 'small-caps',
  isSpaced: BROWSER.isSpaced,
  emoji: { advance: 1, left: 0 },
  leeway: 1e-6,
}

/** Those of `Text`, whose ink never leaves its box or meets the next line's, and whose phrases stay whole. */
export const TITLE = {
  name: 'title',
  fontSynthesis: 'style small-caps',
  isSpaced: (cluster) => ALPHABETIC.test(cluster),
  emoji: { advance: 1.16, left: 0.08, top: -0.86 },
  leeway: 1e-9,
} as const satisfies Habits
