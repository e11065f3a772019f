import { isSimpleBlockNode } from '@csstools/css-parser-algorithms'
import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { importOf } from '../../src/css/at-rules.ts'
import { blockAt, blocksIn, nestedBlocksIn, splitAtSemicolons } from '../../src/css/blocks.ts'
import { declarationsAmong } from '../../src/css/declarations.ts'
import { bracketsIn, replaceTokens, withoutComments } from '../../src/css/tokeniser.ts'
import { valuesIn } from '../../src/pictures/svg/css/component-values.ts'

test('a sheet is cut into its outermost blocks', () => {
  expect([...blocksIn('@layer a, b; p { color: red; b { top: 0 } } @media print { i {} }')]).toEqual([
    { prelude: '@layer a, b' },
    { prelude: 'p', body: ' color: red; b { top: 0 } ' },
    { prelude: '@media print', body: ' i {} ' },
  ])
})

test.each([
  'content: "};"',
  "content: '\\'};'",
  'background: url(a;b}.png)',
  "background: URL(data:image/svg+xml;utf8,<g transform='scale(2)'/>)",
  '/* }; " */',
  'top: \\}',
  '--list: [};]',
])('nothing in %s ends a block or a declaration', (body) => {
  expect([...blocksIn(`a{${body}}b{}`)]).toEqual([
    { prelude: 'a', body },
    { prelude: 'b', body: '' },
  ])
  expect(splitAtSemicolons(`${body};b`)).toEqual([body, 'b'])
})

test('the end of the text closes what is open, and the end of its line closes a string', () => {
  expect([...blocksIn('a{content:"b\n}c{top:calc(1px')]).toEqual([
    { prelude: 'a', body: 'content:"b\n' },
    { prelude: 'c', body: 'top:calc(1px' },
  ])
  expect(bracketsIn('a{b:c(d[e]) f(')).toEqual({ deepest: 3, closing: ')}' })
})

test('a block in the middle of a sheet ends with its own semicolon, or before the brace around it', () => {
  expect(blockAt('a{@b c;d}', 2)).toEqual({ prelude: '@b c', end: 7 })
  expect(blockAt('a{@b c}d', 2)).toEqual({ prelude: '@b c', end: 6 })
  expect(blockAt('a{@b{c}}', 2)).toEqual({ prelude: '@b', body: 'c', end: 7 })
})

test('comments, strings, URLs and at-keywords hide each other', () => {
  const css = '@a "@b /*" url(/*@c) /* "@d */ \\@e'
  expect(replaceTokens(css, ({ kind }) => kind)).toBe('at-keyword string url comment \\@e')
  expect(withoutComments('1px/**/2px/* open', ' ')).toBe('1px 2px ')
})

test('declarations are read among nested rules', () => {
  expect(
    declarationsAmong(nestedBlocksIn('COLOR: red ! important; a:hover { top: 0 } --Own: a:b; stray')),
  ).toEqual([
    { name: 'color', value: 'red', important: true },
    { name: '--Own', value: 'a:b', important: false },
  ])
})

test.each([
  ['@import"a\\2e css"', { address: 'a.css', media: '' }],
  ['@IMPORT url( a?w=400;700 ) layer', { address: 'a?w=400;700', layer: '', media: '' }],
  ["@import url('a') layer(b) supports(top: 0) print", { address: 'a', layer: 'b', media: 'print' }],
  ['@import ""', undefined],
])('%s is read', (prelude, expected) => {
  expect(importOf(prelude)).toEqual(expected)
})

test("blocks end where @csstools' parser ends them, in broken CSS too", () => {
  const piece = fc.constantFrom(
    ...'{}()[];',
    ' a ',
    ' f(',
    ' "};" ',
    ' "open\n',
    ' url(};) ',
    '/*}*/',
    '\\} ',
  )
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 20, size: 'max' }), (pieces) => {
      const css = pieces.join('')
      const closed = css + bracketsIn(css).closing
      const theirs = valuesIn(css).filter((value) => isSimpleBlockNode(value) && `${value}`[0] === '{')
      const ours = [...blocksIn(closed)].flatMap(({ body }) => (body === undefined ? [] : `{${body}}`))
      expect(ours).toEqual(theirs.map(String))
      const levelByLevel = (text) =>
        [...blocksIn(text)].map(({ prelude, body }) => ({
          prelude,
          inner: body === undefined ? body : levelByLevel(body),
        }))
      expect(nestedBlocksIn(css)).toEqual(levelByLevel(css))
    }),
    { seed: 1, numRuns: 2000 },
  )
})
