import { withoutComments } from '../../css/tokeniser.ts'
import { PictureFailure } from '../../pictures/failure.ts'
import type { FileKind } from './file-kind.ts'
import { type ScannedSheet, scanSheet } from './scan-sheet.ts'

/** With its `@font-face` rules. Google's sheet for nine weights of a Japanese family is a million. */
export const LONGEST_SHEETS: number = 2 ** 23
const BYTES_A_FONT_FACE = 800

/** A browser takes only `text/css`. Hosts of raw files call a sheet plain text, so only what is surely none is refused. */
const OTHER_TYPE = /html|json|xml|^\s*(?:image|font|audio|video)\//i
const WEB_PAGE = /^\s*(?:<!--.*?-->\s*)?<(?:!doctype|\?xml|[a-z])/is
const JSON_OBJECT = /^\s*\{\s*"/

function textOf(bytes: Uint8Array): string {
  const marks = ['utf-16le', 'utf-16be'][[0xfffe, 0xfeff].indexOf((bytes[0]! << 8) | bytes[1]!)]
  return new TextDecoder(marks).decode(bytes)
}

/** Many hosts answer any path with their home page, and some say "Rate limit exceeded" with a status of 200. */
function checkIsSheet(text: string, type: string): void {
  if (WEB_PAGE.test(text)) throw new PictureFailure('is a web page')
  if (OTHER_TYPE.test(type)) throw new PictureFailure(`is not CSS: its host calls it ${type.split(';')[0]}`)
  const hasNoRule = !/[{@]/.test(text) && withoutComments(text, '').trim() !== ''
  if (hasNoRule || JSON_OBJECT.test(text)) throw new PictureFailure('is not CSS')
}

export const SHEET: FileKind<ScannedSheet> = {
  name: 'sheet',
  accept: 'text/css,*/*;q=0.1',
  open(bytes, src, type = '') {
    const text = textOf(bytes)
    checkIsSheet(text, type)
    if (text.length > LONGEST_SHEETS) throw new PictureFailure(`is over ${LONGEST_SHEETS} characters`)
    return scanSheet(text, src)
  },
  bytesOf: ({ length, css, fontFaces }) =>
    fontFaces.reduce((sum, { rules }) => sum + rules.length * BYTES_A_FONT_FACE, length + css.length),
}
