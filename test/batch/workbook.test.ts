import { expect, test } from 'vitest'
import { planned } from './planned.ts'
import { workbook } from './workbook.ts'

/** 14 March 2026. */
const DAY = 46_095

const read = (sheets, flags, options) => planned(workbook(sheets, options), { file: 'sheet.xlsx', flags })
async function column(header, cells, flags, options) {
  const { values } = await read([{ rows: [[header], ...cells.map((cell) => [cell])] }], flags, options)
  return values.map((row) => row[header] ?? row)
}

test('a text field gets a cell as Excel shows it', async () => {
  const cases = [
    [{ v: 1299.5, format: '"$"#,##0.00' }, '$1,299.50'],
    [{ v: 0.15, format: 9 }, '15%'],
    [{ v: 501, format: '00000' }, '00501'],
    [{ v: 0.30000000000000004 }, '0.3'],
    [{ v: 447700900123 }, '447700900123'],
    [{ v: DAY, format: 'dddd d mmmm' }, 'Saturday 14 March'],
    [{ v: DAY, format: '[$-407]d\\. mmmm yyyy' }, '14. März 2026'],
    [{ v: 0.4375, format: 18 }, '10:30 AM'],
    [{ v: '2026-03-14T00:00:00Z', t: 'd', format: 15 }, '14-Mar-26'],
    [{ v: 1, t: 'b' }, 'TRUE'],
    [{ v: 'Ada', t: 'str', f: 'A1' }, 'Ada'],
  ]
  const shown = await column(
    'name',
    cases.map(([cell]) => cell),
  )
  expect(shown).toEqual(cases.map(([, text]) => text))
})

test('a number field gets the number, and a date gets its day, in either date system', async () => {
  expect(await column('price', [{ v: 1299.456, format: '#,##0 "kr"' }])).toEqual([1299.456])
  const dates = [
    { v: DAY, format: 'dd/mm/yy' },
    { v: DAY, format: 'mmmm yyyy' },
  ]
  expect(await column('date', dates)).toEqual(['2026-03-14', 'March 2026'])
  expect(await column('date', [{ v: DAY - 1462, format: 14 }], [], { date1904: true })).toEqual([
    '2026-03-14',
  ])
  expect(await column('due', [{ v: DAY + 0.4374999999, format: 22 }])).toEqual(['2026-03-14T10:30:00'])
})

test("what Excel shows by the computer's region follows --locale, and gets a note without it", async () => {
  const rows = [
    ['name', 'city'],
    [
      { v: DAY, format: 14 },
      { v: 1234.5, format: 4 },
    ],
  ]
  expect(await read([{ rows }])).toMatchObject({
    values: [{ name: '2026-03-14', city: '1,234.50' }],
    notes: [expect.stringContaining('--locale')],
  })
  expect(await read([{ rows }], ['--locale', 'de'])).toMatchObject({
    values: [{ name: '14.03.2026', city: '1.234,50' }],
    notes: [],
  })
})

test('an error, or a formula that was never computed, fails its row', async () => {
  expect(await column('name', ['Ada', { t: 'e', v: '#REF!' }, { f: 'A1' }])).toEqual([
    'Ada',
    '3: The column "name" holds the error #REF!.',
    expect.stringContaining('4: The column "name" holds a formula with no saved result'),
  ])
})

test('the sheet with the headers is read, under its title, with merged cells and hidden rows', async () => {
  const rows = [['Speakers'], [], ['City', 'Name'], ['Rome', 'Ada'], [undefined, 'Bob']]
  const sheets = [
    { name: 'Notes', rows: [['Read me']] },
    { name: 'Old', state: 'hidden', rows: [['name', 'city', 'date'], ['Cy']] },
    { name: 'People', rows, merges: ['A1:B1', 'A4:A5'], hidden: [5] },
  ]
  expect(await read(sheets)).toMatchObject({
    values: [
      { city: 'Rome', name: 'Ada' },
      { city: 'Rome', name: 'Bob' },
    ],
    notes: [
      'The sheet "People" was read, and not "Notes". --sheet chooses another.',
      'Row 3 is the header. What is above it is left out.',
      'Hidden rows are drawn too, and it has 1.',
    ],
  })
  expect((await read(sheets, ['--sheet', 'old'])).values).toEqual([{ name: 'Cy' }])
  await expect(read(sheets, ['--sheet', '4'])).rejects.toThrow('Its sheets are "Notes", "Old", "People".')
})
