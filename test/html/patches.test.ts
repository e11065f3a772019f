import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { parsedPatch, patched } from '../../scripts/satori/patches.ts'
import { smallestDiff } from '../../scripts/satori/smallest-diff.ts'

const hunksOf = (name, before, after) =>
  parsedPatch(name, `A reason.\n\n${smallestDiff('satori/layout.ts', before, after)}`).hunks

test('a patch quotes only the lines that it needs to find its place', () => {
  const [before, after] = ['one\nsame\ntwo\nsame\nthree\n', 'one\nsame\ntwo\nother\nthree\n']
  expect(hunksOf('a', before, after).map(({ lines }) => lines)).toEqual([['-same', '+other', ' three']])
})

test('a patch finds its place when an upgrade moves it to another line', () => {
  expect(patched('new\nnew\na\nb\n', hunksOf('a', 'a\nb\n', 'a\nc\n'))).toBe('new\nnew\na\nc\n')
})

test.each([
  ['b\n', 0],
  ['a\na\n', 2],
])('the build stops if a patch has lost its place in %j', (source, count) => {
  expect(() => patched(source, hunksOf('lost', 'a\n', 'c\n'))).toThrow(
    `Satori has changed: satori/layout.ts holds these lines of lost.patch ${count} times, not once:\na`,
  )
})

test('a patch may quote a line that another changes, but both may not change it', () => {
  const source = 'a\nb\n'
  const [adding, changing] = [hunksOf('adding', source, 'a\nx\nb\n'), hunksOf('changing', source, 'a\ny\n')]
  expect(patched(source, [...adding, ...changing])).toBe('a\nx\ny\n')
  expect(() => patched(source, [...changing, ...hunksOf('rival', source, 'a\nz\n')])).toThrow(
    'changing.patch and rival.patch both change line 2 of satori/layout.ts.',
  )
})

test('a patch needs its reason, and is read the same with CRLF line ends', () => {
  const diff = smallestDiff('satori/layout.ts', 'a\n', 'b\n')
  expect(() => parsedPatch('bare', diff)).toThrow('bare.patch must hold its reason')
  const text = `Why.\n\n${diff}`
  expect(parsedPatch('a', text.replaceAll('\n', '\r\n'))).toEqual(parsedPatch('a', text))
})

test('a saved patch gives back the edited source', () => {
  const source = fc.array(fc.constantFrom('a', 'b', 'c', '}', '', '// d'), { maxLength: 12 })
  fc.assert(
    fc.property(source, source, (one, other) => {
      const [before, after] = [one.join('\n'), other.join('\n')]
      fc.pre(before !== after)
      expect(patched(before, hunksOf('a', before, after))).toBe(after)
    }),
    { seed: 1, numRuns: 500 },
  )
})
