import { inflateSync } from 'node:zlib'
import { checkFontSize, FontFault, partOf, sfntOf, type Tables, tablesOf, tagAt, viewOf } from './sfnt.ts'
import { woff2Tables } from './woff2.ts'

const SFNT_SIGNATURES = ['\0\x01\0\0', 'OTTO', 'true', 'ttcf']
const [WOFF_HEADER_BYTES, WOFF_ENTRY_BYTES] = [44, 20]

/** What people hand over by mistake. */
function guessAt(file: Uint8Array): string {
  const start = new TextDecoder().decode(file.subarray(0, 200)).trimStart()
  if (file.length === 0) return ': it is empty'
  if (start.startsWith('version https://git-lfs')) return ': it is a Git LFS pointer'
  if (/^<(?:!doctype )?html/i.test(start)) return ': it is a web page'
  if (/^\/\*|@font-face/.test(start)) return ': it is a style sheet'
  return start.startsWith('PK') ? ': it is a ZIP archive' : ''
}

/** Whether a file is a whole font, as far as can be told without unpacking it. */
export function checkFormat(file: Uint8Array): void {
  const signature = tagAt(file, 0)
  if (SFNT_SIGNATURES.includes(signature)) {
    checkFontSize(file.length)
    tablesOf(file)
  } else if (signature === 'wOFF' || signature === 'wOF2') partOf(file, 0, viewOf(file).getUint32(8))
  else throw new FontFault(`is not a TTF, OTF or WOFF font, nor a WOFF2 one${guessAt(file)}`)
}

function woffTables(file: Uint8Array): Tables {
  const view = viewOf(file)
  const tables: Tables = new Map()
  let total = 0
  for (let table = 0; table < view.getUint16(12); table++) {
    const entry = WOFF_HEADER_BYTES + table * WOFF_ENTRY_BYTES
    const data = partOf(file, view.getUint32(entry + 4), view.getUint32(entry + 8))
    const length = view.getUint32(entry + 12)
    total += length
    checkFontSize(total)
    tables.set(
      tagAt(file, entry),
      data.length < length ? inflateSync(data, { maxOutputLength: length }) : data,
    )
  }
  return tables
}

/** The TTF or OTF inside a WOFF or WOFF2 file. One that is not packed is returned as it is. */
export function unpacked(file: Uint8Array): Uint8Array {
  checkFormat(file)
  const signature = tagAt(file, 0)
  if (SFNT_SIGNATURES.includes(signature)) return file
  if (tagAt(file, 4) === 'ttcf') throw new FontFault('is a packed collection. Use one of its fonts')
  return sfntOf(viewOf(file).getUint32(4), signature === 'wOFF' ? woffTables(file) : woff2Tables(file))
}
