import type { Size } from '../../raster/bitmap.ts'
import type { Paragraph } from './paragraph.ts'
import {
  balance,
  breakLongWords,
  fitsIn,
  type Line,
  unhyphenated,
  type Word,
  withEllipsis,
  wrap,
} from './wrap.ts'

export interface FitRules {
  size: number
  minSize: number
  lineHeight: number
  maxLines: number
  balance: boolean
  /** Whether text that does not fit ends in an ellipsis, rather than just ending. */
  ellipsis: boolean
}

/** Lines at one size. Lengths are in whole pixels. */
export interface Fitted extends Size {
  size: number
  lines: Line[]
  firstBaseline: number
  linePitch: number
  /** Whether some of the text was left out. */
  cut: boolean
}

/** Half the height of a capital, which a line box is centred on. */
const CAP_MIDDLE = 0.364
/** The least clear space between the ink of two lines. */
const INK_GAP = 0.1
/** Glyphs move by up to half a pixel to meet the grid. */
const SNAP_ROOM = 1

/** Few distinct sizes mean that cached glyphs are met again. */
const nextSize = (size: number): number => size - (size > 96 ? 8 : size > 48 ? 4 : 2)

export function metricsAt(
  { ink }: Paragraph,
  size: number,
  lineHeight: number,
): Record<'firstBaseline' | 'linePitch' | 'lineBox' | 'overhang', number> {
  const firstBaseline = Math.ceil(
    Math.max((lineHeight / 2 + CAP_MIDDLE) * size, ink.above * size + SNAP_ROOM / 2),
  )
  const tail = Math.ceil(Math.max(lineHeight * size - firstBaseline, ink.below * size + SNAP_ROOM / 2))
  const linePitch = Math.ceil(Math.max(lineHeight, ink.above + ink.below + INK_GAP) * size)
  return {
    firstBaseline,
    linePitch,
    lineBox: firstBaseline + tail,
    overhang: (ink.left + ink.right) * size + SNAP_ROOM,
  }
}

/**
 * The largest size at which the text fits its box, with soft hyphens only if it needs them there. At the smallest
 * size it breaks over-long words, and only then cuts the text. It goes below that size only where not even one
 * cluster would fit.
 */
export function fit(paragraph: Paragraph, words: readonly Word[], rules: FitRules, box: Size): Fitted {
  const whole = words.some(({ hyphen }) => hyphen) ? unhyphenated(words) : undefined
  for (
    let size = rules.size;
    size >= 1;
    size = size > rules.minSize ? Math.max(rules.minSize, nextSize(size)) : size - 1
  ) {
    const { firstBaseline, linePitch, lineBox, overhang } = metricsAt(paragraph, size, rules.lineHeight)
    const width = (box.width - overhang) / size
    const mostLines = Math.min(rules.maxLines, Math.floor((box.height - lineBox) / linePitch) + 1)
    const atFloor = size <= rules.minSize
    const needsNoHyphen =
      whole?.every((word) => fitsIn(width, word)) && wrap(whole, width).length <= mostLines
    const pieces = needsNoHyphen ? whole! : atFloor ? breakLongWords(paragraph, words, width) : words
    if (mostLines < 1 || !pieces.every((piece) => fitsIn(width, piece))) continue

    let lines = wrap(pieces, width)
    const cut = lines.length > mostLines
    if (cut && (!atFloor || paragraph.ellipsis.advance > width)) continue
    if (cut) lines.length = mostLines
    if (cut && rules.ellipsis) lines.push(withEllipsis(paragraph, lines.pop()!.from, width))
    if (!cut && rules.balance) lines = balance(pieces, width)

    const widest = Math.max(0, ...lines.map((line) => line.width))
    const height = lines.length && lineBox + (lines.length - 1) * linePitch
    return {
      size,
      lines,
      firstBaseline,
      linePitch,
      cut,
      height,
      width: Math.min(box.width, Math.ceil(widest * size + overhang + 0.01)),
    }
  }
  return { size: 1, lines: [], firstBaseline: 0, linePitch: 0, cut: true, width: 0, height: 0 }
}
