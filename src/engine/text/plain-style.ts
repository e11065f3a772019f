import type { Tint } from '../../raster/colour.ts'
import type { FontChoice } from '../fonts/font-set.ts'
import type { Habits } from './habits.ts'
import type { TextStyle } from './style.ts'

export const BLACK: Tint = { colour: '#000000', opacity: 1 }
export const SPACES_A_TAB = 8
const NONE: readonly never[] = []

/** Black text in one font, with CSS's initial value for everything else. */
export function plainStyle(habits: Habits, font: FontChoice, size: number): TextStyle {
  return {
    habits,
    font,
    size,
    features: NONE,
    synthesis: habits.fontSynthesis,
    letterSpacing: 0,
    wordSpacing: 0,
    whiteSpace: 'normal',
    tabSize: (space) => space * SPACES_A_TAB,
    hyphen: '-',
    direction: 'ltr',
    color: BLACK,
    fill: BLACK,
    decorations: NONE,
    skipsInk: true,
  }
}
