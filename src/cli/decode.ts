import { isUtf8 } from 'node:buffer'
import { CommandFailure } from './failure.ts'

/** UTF-16 by its mark, or without one by the zeros beside its first, ASCII, character. */
function utf16Of([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : undefined
}

/** A post's text with `\n` line ends. One code page looks like another, so a file in one needs `fallback` to name it. */
export function decodePost(file: Uint8Array, fallback: string | undefined): string {
  const encoding = utf16Of(file) ?? (isUtf8(file) ? 'utf-8' : fallback)
  if (!encoding) {
    const line = new TextDecoder().decode(file).split('\ufffd')[0]!.split('\n').length
    throw new CommandFailure(
      `Line ${line} is not UTF-8. Save the file as UTF-8, or name its code page, as in --encoding windows-1252.`,
    )
  }
  // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses the curly quotes.
  const text = new TextDecoder(encoding).decode(file, { stream: true })
  if (text.includes('\0'))
    throw new CommandFailure('It holds zero bytes, so it is not UTF-8 or UTF-16 text. Save it as UTF-8.')
  return text.replace(/^\ufeff+/, '').replace(/\r+\n|\r/g, '\n')
}
