import { withWordBreaks } from '../../text/dictionary.ts'

/** Control characters other than line feeds and tabs, and the byte order mark. */
const UNSHOWN = /(?![\n\t])\p{Cc}|\ufeff/gu

/** Text in NFC, without invisible characters, and with break points in scripts that have no spaces. */
export function tidiedText(text: string): string {
  return /^[ -~\n]*$/.test(text)
    ? text
    : withWordBreaks(text.toWellFormed().replace(UNSHOWN, '').normalize('NFC'))
}
