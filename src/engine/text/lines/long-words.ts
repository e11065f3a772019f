import { jointsIn } from '../breaks/title.ts'
import { type Paragraph, type Piece, styleOf, type Word } from '../paragraph.ts'
import { type TextStyle, wraps } from '../style.ts'
import { isSpace, wordOf, wordsBetween } from './words.ts'

const NO_BREAK_SPACE = /^[\u00a0\u2007\u202f]$/

const isGlue = (piece: Piece): boolean => isSpace(piece) || NO_BREAK_SPACE.test(piece.cluster?.text ?? '')

/** `overflow-wrap: break-word` breaks a word in a line, but does not make its box narrower. */
function breaksLongWords(style: TextStyle, isMinContent: boolean): boolean {
  const { overflowWrap, wordBreak } = style
  const anywhere = overflowWrap === 'anywhere' || wordBreak === 'break-word'
  return wraps(style) && (anywhere || (overflowWrap === 'break-word' && !isMinContent))
}

/** Takes each word that is wider than `room` apart, as `overflow-wrap` allows. It still starts on a new line. */
export function withOverflowWrap(
  paragraph: Paragraph,
  words: Word[],
  room: number,
  isMinContent: boolean,
): Word[] {
  const isLong = ({ need, lead }: Word): boolean => need + lead > room
  if (!words.some(isLong)) return words
  return words.flatMap((word) => {
    if (!isLong(word) || word.to - word.from === 1) return word
    const parts = wordsBetween(
      paragraph,
      [word.from, word.to],
      (piece, before) =>
        !isSpace(piece) && before.kind !== 'annotation' && breaksLongWords(styleOf(before), isMinContent),
    )
    return parts.length > 1 ? parts.with(0, { ...parts[0]!, need: word.need }) : word
  })
}

/** Takes each word of fitted text that is wider than `room` apart: at no-break spaces, or else at joints, or else anywhere. */
export function brokenToFit(paragraph: Paragraph, words: Word[], room: number): Word[] {
  let joints: Set<number> | undefined
  const isJoint = ({ index }: Piece): boolean => {
    joints ??= jointsIn(paragraph.text)
    return joints.has(index)
  }
  const apart = (mayStart: (piece: Piece, before: Piece) => boolean) => (word: Word) =>
    word.need + word.lead <= room
      ? word
      : wordsBetween(
          paragraph,
          [word.from, word.to],
          (piece, before) => !isGlue(piece) && wraps(styleOf(before)) && mayStart(piece, before),
          (from, to) => wordOf(paragraph, from, to, room, isGlue),
        )
  return words
    .flatMap(apart((_, before) => isGlue(before)))
    .flatMap(apart(isJoint))
    .flatMap(apart(() => true))
}
