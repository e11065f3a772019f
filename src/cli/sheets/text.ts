import { isUtf8 } from 'node:buffer'
import { quoted } from '../../problem.ts'
import { encodingByMark } from '../../sites/encoding.ts'
import { decodeText } from '../decode.ts'

/** Western words have few accents in a row, while the words of other scripts have no ASCII at all. */
const ANOTHER_SCRIPT = /[\xa1-\xff]{4}/
/** An accented letter or a curly quote in UTF-8, seen as Latin-1. */
const UTF_8_INSIDE = /[\xc2-\xc5][\xa0-\xbf]|\xe2\x80[\x80-\xbf]|^\xef\xbb\xbf/

/** A sheet's text. Excel's plain CSV is in Windows-1252 in the West, so a file that looks like that is read as that. */
export function sheetText(file: Buffer, encoding: string | undefined): { text: string; notes: string[] } {
  if (encoding || isUtf8(file) || encodingByMark(file)?.startsWith('utf-16'))
    return { text: decodeText(file, encoding), notes: [] }
  const bytes = file.toString('latin1')
  const isWestern = !ANOTHER_SCRIPT.test(bytes) && !UTF_8_INSIDE.test(bytes)
  const text = decodeText(file, isWestern ? 'windows-1252' : undefined)
  const [word = ''] = /\p{L}{0,20}\P{ASCII}\p{L}{0,20}/u.exec(text) ?? []
  const note = `It is not UTF-8, and was read as Windows-1252. If ${quoted(word)} is wrong, give --encoding.`
  return { text, notes: [note] }
}
