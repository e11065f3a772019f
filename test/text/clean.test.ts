import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { graphemesOf } from '../../src/engine/fonts/graphemes.ts'
import { cleanPieces, cleanText } from '../../src/engine/text/clean.ts'

test.each([
  ['Mac\u00a0OS\u00a0X, 10\u202f000\u2007€'],
  ['Haft\u00adpflicht 1–\u20602'],
  ['ខ្ញុំ\u200bស្រលាញ់'],
  ['လျှော့'],
  ['ශ්\u200dරී'],
])('%j is kept', (text) => expect(cleanText(text)).toBe(text))

test.each([
  ['\u00a0a\u00a0 b \u00a0c\u00a0\u00a0d\u00a0', 'a b c\u00a0d'],
  ['\u00ada\u00ad\u00adb\u00ad \u2060c\u200bd', 'a\u00adb cd'],
  ['An editor made all these spaces hard'.replaceAll(' ', '\u00a0'), 'An editor made all these spaces hard'],
  [`က${'\u102d'.repeat(30)}`, `က${'\u102d'.repeat(7)}`],
  [`x${'\u0316'.repeat(30)}`, `x${'\u0316'.repeat(4)}`],
])('%j becomes %j', (text, clean) => expect(cleanText(text)).toBe(clean))

test('pieces are cleaned as their whole is, and end inside it', () => {
  const piece = fc.string({
    unit: fc.constantFrom(...'ae א\n\u00a0\u00ad\u200e\u200d\u0301👩💻'),
    maxLength: 5,
  })
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1 }), (pieces) => {
      const { text, ends } = cleanPieces(pieces)
      expect(text).toBe(cleanText(pieces.join('')))
      expect([Math.min(...ends) >= 0, Math.max(...ends), ends.at(-1)]).toEqual([
        true,
        text.length,
        text.length,
      ])
    }),
    { seed: 3, numRuns: 500 },
  )
})

test('the short cuts give what the long ways do', () => {
  const segmenter = new Intl.Segmenter('en', { granularity: 'grapheme' })
  const points = [
    ...Array.from({ length: 0x3100 - 0x21 }, (_, at) => 0x21 + at),
    ...Array.from({ length: 0xb00 }, (_, at) => 0x1f000 + at),
  ]
  const wrong = points
    .map((point) => `a${String.fromCodePoint(point, point)}a`)
    .filter(
      (text) =>
        graphemesOf(text).length !== [...segmenter.segment(text)].length ||
        cleanText(text) !== cleanText(` ${text}`),
    )
  expect(wrong).toEqual([])
})
