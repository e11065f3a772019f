import type { Lettering, Run, SetCluster } from '../../pictures/svg/lettering.ts'
import type { FontSet } from '../fonts/font-set.ts'
import { visualOrder } from '../text/direction.ts'
import { emojiSvg } from '../text/emoji.ts'
import { TITLE } from '../text/habits.ts'
import { shapeLetters } from '../text/shaping/lone-text.ts'

/** Sets the text of an SVG picture in a card's fonts. */
export function letteringIn(fonts: FontSet): Lettering {
  const lettersOf = ({ text, weight, italic, families, lang }: Run) =>
    fonts.letters(text, { weight, italic, families, lang, browser: fonts.likeBrowser })
  const shaped = (run: Run): SetCluster[] =>
    visualOrder(shapeLetters(lettersOf(run), run.rightToLeft ? 'rtl' : 'ltr')).map(
      ({ index, advance, glyphs, face, emoji }) => ({
        index,
        advance,
        glyphs,
        needsSlant: run.italic && !face?.metrics.italic,
        emoji: emoji ? { ...TITLE.emoji, size: 1, svg: emojiSvg(emoji, 1) } : undefined,
      }),
    )
  return async (runs) => {
    do runs.forEach(lettersOf)
    while (await fonts.load())
    return runs.map(shaped)
  }
}
