import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ENGINES } from '../scripts/package/engines.ts'
import { ofCode, ofEngine, ofFonts } from '../scripts/package/notices/notices.ts'

const names = (notices) => notices.map(({ name }) => name)

test('every engine has its package’s notice, and those of the libraries compiled into it', () => {
  expect(names(ENGINES.flatMap(({ name }) => ofEngine(name)))).toEqual(
    expect.arrayContaining(['@jsquash/webp@1.5.0', 'libwebp', 'Yoga', 'libaom', 'HarfBuzz', 'rustybuzz']),
  )
})

test.each(['resvg', 'satori'])('every crate whose path is in the binary of %s has a notice', (engine) => {
  const binary = readFileSync(ENGINES.find(({ name }) => name === engine).file, 'latin1')
  const paths = binary.matchAll(/(?:index\.crates\.io-\w+|\/rust\/deps)\/([\w-]+)-\d+\.\d+\.\d+\//g)
  const crates = [...new Set(Array.from(paths, ([, crate]) => crate))]
  const named = names(ofEngine(engine)).flatMap((name) => name.split(/, | and /))
  expect(crates).toContain('bitvec')
  expect(crates.filter((crate) => !named.includes(crate))).toEqual([])
})

test('libaom’s patent licence is there in full, as the file PATENTS of libaom 3.7.0 has it', () => {
  const { text } = ofEngine('avif').find(({ name }) => name === "libaom's patent licence")
  expect(createHash('sha256').update(text).digest('hex')).toBe(
    '661fb8e504744e95587b556b94a58343448300606a41bea8c7a9b97125696e61',
  )
})

test('bundled code has its licence file, and so has what Satori embeds', () => {
  const notices = ofCode(['src/og.ts', 'node_modules/lru-cache/dist/esm/index.js', 'wasm/built/satori.js'])
  expect(names(notices)).toEqual(
    expect.arrayContaining(['satori@0.64.3', 'twrnc@3.4.0', 'parse-css-dimension', 'cssesc']),
  )
  expect(notices[0].text).toContain('Blue Oak')
})

test('every font has its licence, and the emoji theirs', () => {
  const texts = ofFonts().map(({ text }) => text)
  expect(texts.pop()).toContain('Creative Commons')
  for (const text of texts) expect(text).toMatch(/SIL Open Font License/i)
})

test.each([
  ['a package with no licence file', () => ofCode(['node_modules/@iconify-json/twemoji/index.js'])],
  ['a generated module of unknown origin', () => ofCode(['wasm/built/new.js'])],
  ['a new engine', () => ofEngine('new')],
])('%s fails the build', (_, collect) => expect(collect).toThrow('has no notice'))
