import { expect, test } from 'vitest'
import { metadataOf, openRecord, tagged } from '../../src/store/record.ts'

const bytes = Uint8Array.of(1, 2, 3)

test.each([
  [
    ['no font for U+13000', 'logo “é” has\r\na filter'],
    /^no font for U\+13000; logo \?\?\? has\?\?a filter$/,
  ],
  [['"'.repeat(3000)], /^"{400,}\.\.\.$/],
])('notices are stored as one short line of ASCII, and read back the same: %#', (notices, expected) => {
  const image = tagged({ bytes, format: 'png', notices })
  const metadata = metadataOf(image)
  expect(image.notices).toEqual([expect.stringMatching(expected)])
  expect(JSON.stringify(metadata).length).toBeLessThanOrEqual(1024)
  expect(openRecord({ bytes, metadata })).toEqual(image)
})

test('an image with no notices is stored as format 1 always was', () => {
  const metadata = metadataOf(tagged({ bytes, format: 'png', notices: [] }))
  expect(Object.keys(metadata)).toEqual(['version', 'format', 'digest'])
})
