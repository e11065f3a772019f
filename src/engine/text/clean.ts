import { RIGHT_TO_LEFT } from './direction.ts'

const INVISIBLE = /[\p{Cc}\p{Default_Ignorable_Code_Point}\ufff9-\ufffc]/u
const TERMINAL_COLOUR = /(?!\s)\p{Cc}\[[\d;]*m/gu
const JOINER = /[\u200c\u200d]/
const DIRECTION_MARK = /[\u200e\u200f\u061c]/
/** What a joiner changes the shape of: Arabic and Indic letters, and emoji. */
const JOINS = /(?:[\u0600-\u0dff\p{Extended_Pictographic}]|\p{Emoji_Modifier}|\ufe0f)$/u
/** Beyond any language's needs; more are there to spill over the card. */
const PILE_OF_MARKS = /(\p{M}{4})\p{M}+/gu

/** Whether an invisible character means something where it stands. */
function matters(character: string, before: string, rightToLeft: boolean): boolean {
  if (JOINER.test(character)) return JOINS.test(before)
  if (DIRECTION_MARK.test(character)) return rightToLeft
  if (/[\ufe0e\ufe0f]/.test(character)) return /\p{Emoji}$/u.test(before)
  // Tag characters spell the flags of England, Scotland and Wales.
  return /[\u{e0020}-\u{e007f}]/u.test(character) && /[\u{1f3f4}\u{e0020}-\u{e007e}]$/u.test(before)
}

/** Text as it is drawn: composed, on one line, and without what pasting adds unseen. */
export function cleanText(input: string): string {
  if (/^[!-~]+(?: [!-~]+)*$/.test(input)) return input
  const rightToLeft = RIGHT_TO_LEFT.test(input)
  let kept = ''
  let last = ''
  for (const character of input
    .toWellFormed()
    .replace(TERMINAL_COLOUR, '')
    .replace(/\p{White_Space}/gu, ' ')) {
    if (INVISIBLE.test(character) && !matters(character, last, rightToLeft)) continue
    kept += character
    last = character
  }
  return kept.replace(/ {2,}/g, ' ').trim().normalize('NFC').replace(PILE_OF_MARKS, '$1')
}
