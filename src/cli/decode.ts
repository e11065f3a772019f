import { isUtf8 } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { encodingByMark } from '../sites/encoding.ts'
import { CommandFailure } from './failure.ts'

/** A file's text with `\n` line ends. One code page looks like another, so a file in one needs `fallback` to name it. */
function decode(file: Uint8Array, fallback: string | undefined, mend: string): string {
  const marked = encodingByMark(file)
  const encoding = marked?.startsWith('utf-16') ? marked : isUtf8(file) ? 'utf-8' : fallback
  if (!encoding) {
    const line = new TextDecoder().decode(file).split('\ufffd')[0]!.split('\n').length
    throw new CommandFailure(`Line ${line} is not UTF-8. ${mend}`)
  }
  // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses the curly quotes.
  const text = new TextDecoder(encoding).decode(file, { stream: true })
  if (text.includes('\0'))
    throw new CommandFailure('It holds zero bytes, so it is not UTF-8 or UTF-16 text. Save it as UTF-8.')
  return text.replace(/^\ufeff+/, '').replace(/\r+\n|\r/g, '\n')
}

/** The text of a file, in UTF-8, UTF-16 or the code page `fallback`. */
export const decodeText = (file: Uint8Array, fallback: string | undefined): string =>
  decode(file, fallback, 'Save the file as UTF-8, or name its code page, as in --encoding windows-1252.')

/** The text of a config or a data file, in UTF-8 or UTF-16. */
export const readTextFile = (path: string): string =>
  decode(readFileSync(path), undefined, 'It may be in a code page such as windows-1252: save it as UTF-8.')
