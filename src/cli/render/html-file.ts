import { Buffer, isUtf8 } from 'node:buffer'
import { html } from '../../engine/tree/html/element.ts'
import { encodingByMark, encodingInXmlDeclaration, encodingNamed } from '../../sites/encoding.ts'
import { decodeText } from '../decode.ts'
import { CommandFailure } from '../failure.ts'
import type { Design } from './design.ts'

/** What a browser takes a page to be in, if it is not UTF-8 and does not say. */
const USUAL_CODE_PAGE = 'windows-1252'

function declaredCodePage(file: Uint8Array): string | undefined {
  const units = Buffer.from(file).toString('latin1')
  const [meta] = /<meta\s[^<>]*charset[^<>]*/i.exec(units) ?? []
  const encoding = encodingNamed(meta) ?? encodingInXmlDeclaration(units)
  return encoding?.startsWith('utf') ? undefined : encoding
}

/** A file of HTML: a whole document, or a fragment that fills the card, as `html()` reads either. */
export function htmlDesign(file: Uint8Array): Design {
  const isUnicode = isUtf8(file) || encodingByMark(file)?.startsWith('utf-16')
  const declared = isUnicode ? undefined : declaredCodePage(file)
  // UTF-8 with a stray byte still has whole characters past ASCII, and a code page seldom does.
  const likely = /[^\p{ASCII}\ufffd]/u.test(Buffer.from(file).toString()) ? 'utf-8' : USUAL_CODE_PAGE
  const text = decodeText(file, declared ?? likely)
  if (!text.trim()) throw new CommandFailure('The file is empty.')
  const guess = `the file is not valid UTF-8, and was read as ${likely}: save it as UTF-8, or name its encoding in <meta charset>`
  return { element: html(text), warnings: isUnicode || declared ? [] : [guess] }
}
