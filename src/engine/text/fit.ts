import { ellipsisOf, widthOfAll } from './lines/ellipsis.ts'
import { type Room, setLines } from './lines/set-lines.ts'
import { type Lines, NO_LINES, type Paragraph } from './paragraph.ts'

/** The sizes that text may take, in pixels. It goes below `least` only where not even one letter would fit. */
export interface SizeRange {
  most: number
  least: number
  /** The step down from a size. */
  step(size: number): number
}

/** A title has few distinct sizes, so that cached glyphs are met again. */
export const titleStep = (size: number): number => (size > 96 ? 8 : size > 48 ? 4 : 2)

/** Any whole number of pixels. */
export const pixelStep = (size: number): number => size % 1 || 1

/**
 * What `attempt` gives at the largest size at which it gives anything. At the least size it is told to do all it can.
 * Text that fits at one size fits at any smaller one, so the sizes are searched by halves.
 */
export function atLargestSize<T>(
  { most, least, step }: SizeRange,
  attempt: (size: number, isLastResort: boolean) => T | undefined,
): T | undefined {
  const at = (size: number): T | undefined => attempt(size, size <= least)
  let found = at(most)
  if (found) return found
  const sizes: number[] = []
  for (let size = most; size > 1; sizes.push(size))
    size = size > least ? Math.max(least, size - step(size)) : Math.ceil(size) - 1
  for (let [first, end] = [0, sizes.length]; first < end; ) {
    const middle = (first + end) >> 1
    const result = at(sizes[middle]!)
    if (result) [found, end] = [result, middle]
    else first = middle + 1
  }
  return found
}

/** The room in which a paragraph fits at one scale, with soft hyphens only if it needs them there. */
export function roomThatFits(paragraph: Paragraph, room: Room, isLastResort: boolean): Room | undefined {
  const fits = (trial: Room): boolean => {
    const { isCut, overflows } = setLines(paragraph, { ...trial, isTrial: true })
    return !isCut && !overflows
  }
  const whole = { ...room, keepsWordsWhole: true }
  if (paragraph.words.some(({ hyphen }) => hyphen) && fits(whole)) return whole
  if (!isLastResort) return fits(room) ? room : undefined
  const last = { ...room, isLastResort }
  const { lines, isCut, overflows } = setLines(paragraph, { ...last, isTrial: true })
  if (!isCut && !overflows) return last
  const widestLetter = paragraph.pieces.reduce(
    (most, { width }) => Math.max(most, width),
    widthOfAll(ellipsisOf(paragraph)),
  )
  return lines.length > 0 && widestLetter * room.scale <= lines[0]!.room ? last : undefined
}

/** A paragraph's lines at the largest size that fits. At the least size it breaks long words, and only then is cut. */
export function fit(
  paragraph: Paragraph,
  range: SizeRange,
  box: Pick<Room, 'width' | 'maxHeight' | 'maxLines'>,
): Lines {
  const own = paragraph.root.style.size
  const room = atLargestSize(range, (size, isLastResort) =>
    roomThatFits(paragraph, { ...box, scale: size / own }, isLastResort),
  )
  return room ? setLines(paragraph, room) : NO_LINES
}
