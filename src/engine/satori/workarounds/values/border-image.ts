// Satori would read a bare number in these properties as pixels, so the painter gets them all as one value.

import { partsOf } from '../../../../css/value-parts.ts'
import type { Style } from '../../../tree/markup.ts'

const LENGTH = String.raw`[\d.]+[a-z%]*|(?:calc|min|max|clamp)\(.*\)`

/** In the painter's order: each longhand's initial value, the words that it takes, and the most of them. */
const LONGHANDS: Record<string, [initial: string, word: RegExp, most: number]> = {
  borderImageSource: ['none', /^(?:none$|url\(|[\w-]+-(?:gradient|set)\(|image-set\()/, 1],
  borderImageSlice: ['100%', /^(?:[\d.]+%?|fill)$/, 5],
  borderImageWidth: ['1', new RegExp(`^(?:auto|${LENGTH})$`), 4],
  borderImageOutset: ['0', new RegExp(`^(?:${LENGTH})$`), 4],
  borderImageRepeat: ['stretch', /^(?:stretch|repeat|round|space)$/, 2],
}
const NAMES = Object.keys(LONGHANDS)
const RESETS = /^(?:initial|unset|revert)$/

function isSound(name: string, words: string[]): boolean {
  const [, word, most] = LONGHANDS[name]!
  return words.length <= most && words.every((each) => word.test(each)) && words.join() !== 'fill'
}

/** The words of each longhand in a `border-image`. Slashes lead from the slices to the widths and the outsets. */
function wordsOf(shorthand: string): string[][] {
  const words = NAMES.map((): string[] => [])
  for (const [slashes, part] of partsOf(shorthand, '/').entries())
    for (const word of partsOf(part, ' ')) {
      const named = [0, 4].find((at) => LONGHANDS[NAMES[at]!]![1].test(word))
      ;(words[named ?? (slashes < 3 ? slashes + 1 : 0)] as string[]).push(word)
    }
  return words
}

/** The longhands that one declaration of `border-image` or of a part of it sets. Undefined if it is invalid. */
export function borderImageLonghands(name: string, value: string): Style | undefined {
  const text = RESETS.test(value) ? '' : value
  const [names, words] = name === 'borderImage' ? [NAMES, wordsOf(text)] : [[name], [partsOf(text, ' ')]]
  return names.every((each, at) => isSound(each, words[at]!))
    ? Object.fromEntries(names.map((each, at) => [each, words[at]!.join(' ')]))
    : undefined
}

/** The longhands as modules/paint/border-image.ts reads them. */
export const joinedBorderImage = (longhands: Style): string =>
  NAMES.map((name) => longhands[name] || LONGHANDS[name]![0]).join(' | ')
