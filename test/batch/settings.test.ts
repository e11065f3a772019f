import { expect, test } from 'vitest'
import { planned } from './planned.ts'

test.each([
  [['--out', 'cards.png'], 'must be a folder, or a file that ends in .pdf'],
  [['--out', 'a.pdf', '--name', '{{ name }}'], 'a.pdf is one file'],
  [['--out', 'a.pdf', '--format', 'png'], '--format png does not match'],
  [['--format', 'tiff'], 'There is no format "tiff"'],
  [['--theme', 'plaid'], 'There is no theme "plaid"'],
  [['--field', 'shoe=38'], 'has no field shoe'],
  [['--locale', 'German'], '--locale is "German"'],
  [['--encoding', 'ebcdic'], '--encoding is "ebcdic"'],
  [['--sheet', '2'], 'It is not a workbook'],
  [['--jobs', '0'], '--jobs is "0"'],
  [['other.csv'], 'Give one sheet and a folder'],
])('%j is refused before any row is drawn', (flags, message) =>
  expect(planned('name\nAda', { flags })).rejects.toThrow(message),
)
