import { expect, test } from 'vitest'
import { retire, usingFonts } from '../../src/engine/fonts/retired.ts'

function begin() {
  const { promise, resolve } = Promise.withResolvers()
  const done = usingFonts(() => promise)
  return () => {
    resolve()
    return done
  }
}

test('a dropped font is freed when the cards that began before then are done, and no sooner', async () => {
  const file = new Uint8Array(100)
  const [endFirst, endSecond] = [begin(), begin()]
  retire(file)
  const endLater = begin()
  await endSecond()
  expect(file.length).toBe(100)
  await endFirst()
  expect(file.length).toBe(0)
  await endLater()
})
