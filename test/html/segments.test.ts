import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { quickSegments } from '../../src/engine/satori/text/segments.ts'

const segmenter = new Intl.Segmenter('en', { granularity: 'word' })
const unit = fc.constantFrom(...'aaZ119_  .,;:\'"-/@#$%&()·–—‘’“”•…©→')

test("plain text's words are those of Intl.Segmenter", () => {
  let quick = 0
  const agrees = (text) => {
    const words = quickSegments(text, 'word')
    if (!words) return
    quick++
    expect(words).toEqual(Array.from(segmenter.segment(text), ({ segment }) => segment))
  }
  fc.assert(fc.property(fc.string({ unit, maxLength: 8 }), agrees), { seed: 1, numRuns: 20_000 })
  expect(quick).toBeGreaterThan(15_000)
})

test.each(['naïve', '東京', 'a\u00a0b'])('%s is left to it', (text) => {
  expect(quickSegments(text, 'word')).toBeUndefined()
})
