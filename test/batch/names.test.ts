import * as fc from 'fast-check'
import { expect, test } from 'vitest'
import { namePattern, safeName, withoutClashes } from '../../src/cli/batch/names.ts'
import { planned } from './planned.ts'

const filesOf = async (sheet, ...flags) => (await planned(sheet, { flags })).files

test('a file is named by its row’s name, and a clash gets a number that no row has', async () => {
  const sheet = 'city,name\nRome,Ada\nOslo,ADA\nBern,Ada-2\nGraz,\nLinz,../AC/DC?\nWien,con'
  expect(await filesOf(sheet)).toEqual(
    ['Ada', 'ADA-3', 'Ada-2', 'row-5', 'AC-DC', 'con_'].map((name) => `${name}.png`),
  )
})

test('--name may use any column, the row’s number, filters, folders and an ending', async () => {
  const pattern = '{{ Track }}/{{ row }} {{ name | slugify }} {{ badge_id }}.JPG'
  const plan = await planned('name,track,Badge ID\nAda Lovelace,A/B,007', { flags: ['--name', pattern] })
  expect(plan).toMatchObject({ files: ['A-B/2 ada-lovelace 007.jpg'], notes: [] })
  await expect(filesOf('name\nAda', '--name', '{{ nmae }}')).rejects.toThrow(
    '--name uses nmae, and no column',
  )
  await expect(filesOf('name\nAda', '--name', '{{ name | up }}')).rejects.toThrow(
    '--name is not valid Liquid',
  )
})

test('no value leads out of the folder, hides a file or makes a name that a file system refuses', () => {
  const pieces = fc.constantFrom(
    '..',
    '/',
    '\\',
    ' ',
    '.',
    'C:',
    'nul',
    '\0',
    '\u202e',
    '\ud83d',
    '😀'.repeat(70),
    'a',
  )
  const pattern = namePattern('{{ one }}/{% echo other %}')
  fc.assert(
    fc.property(fc.string({ unit: pieces }), fc.string({ unit: pieces }), (one, other) => {
      const path = pattern.fill({ one, other })
      for (const name of path ? path.split('/') : []) {
        expect(name).not.toMatch(/^$|^[. ]|[. ]$|[\\:\p{Cc}\p{Cs}\u202e]|^nul *(?:\.|$)/u)
        expect(Buffer.byteLength(name)).toBeLessThan(210)
      }
    }),
    { seed: 1 },
  )
})

test('no two rows get one file, even where case and the form of accents make no difference', () => {
  const names = fc.array(fc.constantFrom('a', 'A', 'a-2', 'A-2', 'a-2-2', 'a-3', 'é', 'e\u0301'))
  fc.assert(
    fc.property(names, (typed) => {
      const files = withoutClashes(typed.map(safeName)).map((name) => name.normalize().toLowerCase())
      expect(new Set(files).size).toBe(typed.length)
    }),
    { seed: 1 },
  )
})
