import { lengthToNumber } from 'satori-source/utils.ts'
import { partsOf } from '../../../../css/value-parts.ts'
import type { ComputedStyle } from '../boxes.ts'

export interface Size {
  width: number
  height: number
}

export function pixelsOf(length: string, percentOf: number, style: ComputedStyle): number {
  const pixels = lengthToNumber(length, style.fontSize as number, percentOf, style, true)
  if (!Number.isFinite(pixels)) throw new Error(`Invalid length: "${length}".`)
  return pixels!
}

const KEYWORD = /^(?:left|right|top|bottom|center)$/
const isAcross = (words: string[]): boolean => words[0] === 'left' || words[0] === 'right'
const isDown = (words: string[]): boolean => words[0] === 'top' || words[0] === 'bottom'

/** One axis of a position: a length, an edge, or an edge and the distance from it. */
export function offsetOf(
  [first = 'center', distance = '0']: string[],
  room: number,
  style: ComputedStyle,
): number {
  if (first === 'center') return room / 2
  if (!KEYWORD.test(first)) return pixelsOf(first, room, style)
  const pixels = pixelsOf(distance, room, style)
  return first === 'right' || first === 'bottom' ? room - pixels : pixels
}

/** A position of one to four words, in the room that is left: https://drafts.csswg.org/css-values/#position */
export function positionIn(room: Size, position: string, style: ComputedStyle): [x: number, y: number] {
  const words = partsOf(position, ' ')
  const second = words.length > 2 && !KEYWORD.test(words[1]!) ? 2 : 1
  const [one, other] = [words.slice(0, second), words.slice(second)]
  const [across, down] = isDown(one) || isAcross(other) ? [other, one] : [one, other]
  return [offsetOf(across, room.width, style), offsetOf(down, room.height, style)]
}
