import { join } from 'node:path'
import { expect, test } from 'vitest'
import { planned } from './planned.ts'

const CLEAN = 'name,city\nZoë O’Neil,"Paris, Texas"\nBob,Köln\n'
const ROWS = [
  { name: 'Zoë O’Neil', city: 'Paris, Texas' },
  { name: 'Bob', city: 'Köln' },
]
const utf16 = (text) => Buffer.from(text, 'utf16le')
const column = async (header, cells, flags, delimiter = ',') => {
  const lines = [header, ...cells].map((cell) => `"${cell}"${delimiter}`)
  const { values } = await planned(lines.join('\n'), { flags })
  return values.map((row) => row[header] ?? row)
}

test.each([
  ['as it should be', CLEAN],
  ['with a BOM and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ['with semicolons', 'name;city\nZoë O’Neil;Paris, Texas\nBob;Köln'],
  ['with a line that names its delimiter', 'sep=^\nname^city\nZoë O’Neil^Paris, Texas\nBob^Köln'],
  ['as Unicode text', utf16('\ufeffname\tcity\r\nZoë O’Neil\t"Paris, Texas"\r\nBob\tKöln\r\n')],
  ['in UTF-16BE with no mark', utf16(CLEAN).swap16()],
  ['in Windows-1252', Buffer.from(CLEAN.replace('’', '\x92'), 'latin1')],
  ['under a title', `Speakers; 2026\nDate,May\n\n${CLEAN}`],
  [
    'with empty rows and columns',
    ',,,\n,name,city,\n,Zoë O’Neil,"Paris, Texas",\n,,,\n\n,Bob,Köln,\n , ,,\n',
  ],
  ['with its header repeated', CLEAN.replace('Bob', 'name,city\nBob')],
  ['with spaces around its cells', ' NAME , Cíty\nZoë O’Neil , "Paris, Texas" \nBob, Köln'],
  ['with a total', `${CLEAN}Total,2\n`],
  ['in a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['as JSON', JSON.stringify(ROWS)],
  ['as JSON inside an object', JSON.stringify({ count: 2, speakers: ROWS })],
  ['as lines of JSON', ROWS.map((row) => JSON.stringify(row)).join('\n')],
])('a sheet %s gives the clean rows', async (_, sheet) => {
  expect((await planned(sheet)).values).toEqual(ROWS)
})

test('a guessed code page is told, and one that is plainly not Western must be named', async () => {
  expect((await planned(Buffer.from('name\nZoë', 'latin1'))).notes).toEqual([
    'It is not UTF-8, and was read as Windows-1252. If "Zoë" is wrong, give --encoding.',
  ])
  const russian = Buffer.from('name\n\xc8\xe2\xe0\xed', 'latin1')
  await expect(planned(russian)).rejects.toThrow(/Line 2 is not UTF-8.*--encoding/)
  expect((await planned(russian, { flags: ['--encoding', 'windows-1251'] })).values).toEqual([
    { name: 'Иван' },
  ])
  const mixed = Buffer.concat([Buffer.from('name\nZoë\n'), Buffer.from('Zoé', 'latin1')])
  await expect(planned(mixed)).rejects.toThrow('Line 3 is not UTF-8')
})

test('headers match whatever their case, accents and spaces, and the other columns are named', async () => {
  const { values, allNotes } = await planned('Fírst Name,Shoe,,Size,Theme,Empty\nAda,38,x,XL,light,', {
    template: '{{ firstName }} {{ company }}',
  })
  expect(values).toEqual([{ firstname: 'Ada', theme: 'light' }])
  expect(allNotes).toEqual([
    'Nothing uses the columns "Shoe", C (no header), "Size".',
    'No column fills company.',
  ])
})

test.each([
  ['', 'has no header and no rows'],
  ['name,city\n', 'has no rows below its header'],
  ['who,where\nAda,London', /has no column for any of date, name, .*Its headers are "who", "where"/],
  ['name,Name\nAda,Bob', 'The columns "name" and "Name" would both fill name, and differ in row 2'],
  ['name,city\nAda,Rome\n"Bob,Oslo\nCy,Bern', 'Row 3: A cell opens a quote'],
  ['[{"name": "Ada"},]', 'It is not valid JSON'],
  ['{"a": [{}], "b": [{}]}', 'It has several lists (a, b)'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'It is an old .xls file, or has a password'],
  [Buffer.from('PK\x03\x04 and no more'), 'It cannot be read as a workbook'],
])('%j is refused with its cause', (sheet, message) => expect(planned(sheet)).rejects.toThrow(message))

test('a column that every row needs is asked for once, unless a flag stands in', async () => {
  const template = '{{ title }} {{ name }}'
  await expect(planned('name\nAda', { template })).rejects.toThrow('has no column for title.')
  expect((await planned('name\nAda', { template, flags: ['--title', 'Hi'] })).values).toHaveLength(1)
})

test('a row that cannot be read has its number and cause, and the others are kept', async () => {
  const sheet = 'name,city\n\nAda,Paris, Texas\n12" Bob,#N/A\n"Cy,Bern\nDi,"Oslo"\n"Big" Ed,="007"\n'
  expect((await planned(sheet)).values).toEqual([
    '3: It has 3 cells, and the header has 2. Put a cell that holds "," in quotes.',
    '4: The column "city" holds the error #N/A.',
    expect.stringContaining('5: A cell opens a quote'),
    { name: '"Big" Ed', city: '007' },
  ])
})

test('the commas in a sheet of one column are text', async () => {
  expect((await planned('name\nLovelace, Ada\n"a, b"')).values).toEqual([
    { name: 'Lovelace, Ada' },
    { name: 'a, b' },
  ])
})

test('a number is read as spreadsheets write it, and one that could be two numbers is refused', async () => {
  const written = ['$1,299.50', '(12.5)', '15%', '1 000', '1,234', 'many']
  expect(await column('price', written)).toEqual([1299.5, -12.5, 0.15, 1000, 1234, 'many'])
  expect(await column('price', ['1.299,50 €', '1.234', '1,234'], [], ';')).toEqual([1299.5, 1234, 1.234])
  expect(await column('price', ['1.234'])).toEqual([1.234])
  expect(await column('price', ['1,234'])).toEqual([expect.stringMatching(/^2: .*"1,234".*--locale/)])
  expect(await column('price', ['1.234'], [], ';')).toEqual([expect.stringContaining('--locale')])
  expect(await column('price', ['1,234'], ['--locale', 'de_DE'])).toEqual([1.234])
})

test('a date takes its order from the other dates or from --locale, and is not guessed', async () => {
  expect(await column('date', ['3/4/2026', '25/12/26', '2026/1/2', '46095', 'Soon'])).toEqual([
    '2026-04-03',
    '2026-12-25',
    '2026-01-02',
    '2026-03-14',
    'Soon',
  ])
  expect(await column('due', ['3/4/2026 2:05 PM'], ['--locale', 'en-US'])).toEqual(['2026-03-04T14:05:00'])
  expect(await column('due', ['3/4/2026'])).toEqual([expect.stringContaining('whose day could be its month')])
  expect(await planned('date\n3/4/2026')).toMatchObject({
    values: [{ date: '3/4/2026' }],
    notes: [expect.stringContaining('drawn as typed')],
  })
})

test('booleans, lists, nested values and pictures beside the sheet reach their fields', async () => {
  const { values, folder } = await planned('paid,perks,Host.name,photo\nFALSCH,"a, b\nc",Ada,photos\\a.png', {
    file: 'data/sheet.csv',
    beside: { 'data/photos/a.png': '' },
  })
  const photo = join(folder, 'data/photos/a.png')
  expect(values).toEqual([{ paid: 'false', perks: ['a, b', 'c'], host: { name: 'Ada' }, photo }])
  const json = '[{"name": 12345678901234567890, "host": {"name": "Ada"}, "price": 1.234}, 7]'
  expect((await planned(json)).values).toEqual([
    { name: '12345678901234567890', host: { name: 'Ada' }, price: 1.234 },
    '2: It is not an object, such as {"name":"Ada"}.',
  ])
})
