import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { cardUrl, defineTemplate, field } from '../../src/index.ts'
import { requestOf } from '../support/cards.ts'
import { codeOf } from '../support/problems.ts'

const templateWith = (fields) => defineTemplate({ fields, render: () => null })

function read(declaration, price) {
  const templates = { own: templateWith({ price: declaration }) }
  return requestOf({ title: 'a', template: 'own', price }, { templates }).fields.price
}

test.each([
  [field.text(), ' Q&amp;A\n', 'Q&A'],
  [field.text(), ' \u200b', undefined],
  [field.text({ default: 'Free' }), undefined, 'Free'],
  [field.number({ default: 5 }), '0', 0],
  [field.number(), ' −4.50', -4.5],
  [field.number(), '1,299.50', 1299.5],
  [field.number(), '1\u202f299', 1299],
  [field.number(), '１２', 12],
  [field.choice(['EUR', 'USD']), 'eur ', 'EUR'],
  [field.list(), ' a ,, b，a', ['a', 'b', 'a']],
  [field.list(), '12,400 stars|3 forks', ['12,400 stars', '3 forks']],
  [field.list(), undefined, []],
  [field.picture(), ' /a.png?b&amp;c ', '/a.png?b&amp;c'],
  [z.number().max(9), '7', 7],
  [z.enum(['EUR', 'USD']).default('USD'), undefined, 'USD'],
  [z.boolean(), 'False', false],
  [z.array(z.number()), '1,2', [1, 2]],
  [z.string().transform((text) => text.length), 'Q&amp;A', 3],
])('reading %#', (declaration, typed, value) => expect(read(declaration, typed)).toEqual(value))

test.each([
  [field.text({ required: true }), ' ', 'missing_price', 'The price is missing.'],
  [field.text({ maxLength: 2 }), 'abc', 'price_too_long', 'The price has 3 characters, and the limit is 2.'],
  [field.number(), '1,299', 'invalid_price', 'price is "1,299", and must be a number such as 1299 or 4.5.'],
  [field.number(), '1e999', 'invalid_price', 'must be a number'],
  [field.number({ integer: true }), '1.5', 'invalid_price', 'must be a whole number'],
  [field.number({ min: 0 }), '-1', 'invalid_price', 'must be at least 0.'],
  [field.number({ max: 5 }), '6', 'invalid_price', 'must be at most 5.'],
  [field.choice(['a', 'b']), 'c', 'invalid_price', 'There is no price "c". Choose one of: a, b.'],
  [field.list({ maxItems: 2 }), 'a,b,c', 'price_too_long', 'The price has 3 items, and the limit is 2.'],
  [z.string(), undefined, 'missing_price', 'The price is missing.'],
  [z.number().max(9, 'too dear'), '10', 'invalid_price', 'price is "10", which is refused: too dear'],
  [z.string().refine(async () => true), 'a', 'invalid_template', 'the schema of price must not be async.'],
])('refusal %#', (declaration, typed, code, message) => {
  expect(() => read(declaration, typed)).toThrow(message)
  expect(codeOf(() => read(declaration, typed))).toBe(code)
})

test.each([
  [{ Title: field.text() }, 'is a parameter that every card has'],
  [{ sig: field.text() }, 'cannot be named "sig"'],
  [{ 'a&b': field.text() }, 'cannot be named "a&b"'],
  [{ id: field.text(), ID: field.text() }, 'only in letter case'],
  [{ id: 'text' }, 'must be declared as field.text()'],
])('declaration %# is refused at once', (fields, message) =>
  expect(() => templateWith(fields)).toThrow(message),
)

test('any list comes back from cardUrl() as it went in', async () => {
  const item = fc.string({ unit: fc.constantFrom(...'ab,|、&'), minLength: 1 })
  await fc.assert(
    fc.asyncProperty(fc.array(item, { maxLength: 4 }), async (price) => {
      const { searchParams } = new URL(await cardUrl('https://a.test', { fields: { price } }))
      expect(read(field.list(), searchParams.get('price') ?? undefined)).toEqual(price)
    }),
    { seed: 21, numRuns: 200 },
  )
})
