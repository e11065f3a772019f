import { inflateSync } from 'node:zlib'
import { decodeWoff2 } from '../../../wasm/woff2.ts'
import { checkFontSize, FontFault, partOf, sfntOf, type Tables, tablesOf, tagAt, viewOf } from './sfnt.ts'

const SFNT_SIGNATURES = ['\0\x01\0\0', 'OTTO', 'true', 'ttcf']
const [WOFF_HEADER_BYTES, WOFF_ENTRY_BYTES] = [44, 20]
const WOFF2_HEADER_BYTES = 48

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

/** By the lengths in its directory, which unlike the one in its header must be true: https://www.w3.org/TR/WOFF2/#table_dir_format */
function woff2UnpackedSize(file: Uint8Array): number {
  let [at, total] = [WOFF2_HEADER_BYTES, 0]
  const base128 = (high = 0): number =>
    file[at]! & 128 ? base128((high + (file[at++]! & 127)) * 128) : high + file[at++]!
  for (let table = viewOf(file).getUint16(12); table > 0; table--) {
    const [tag, transform] = [file[at]! & 63, file[at]! >> 6]
    // 63 is a tag that is spelled out. For 10 and 11, glyf and loca, it is 3 that means no transform.
    at += tag === 63 ? 5 : 1
    total += Math.max(base128(), transform === (tag === 10 || tag === 11 ? 3 : 0) ? 0 : base128())
  }
  return total
}

/** The TTF or OTF inside a WOFF or WOFF2 file. One that is not packed is returned as it is. */
export function unpacked(file: Uint8Array): Uint8Array {
  checkFormat(file)
  const signature = tagAt(file, 0)
  if (SFNT_SIGNATURES.includes(signature)) return file
  if (tagAt(file, 4) === 'ttcf') throw new FontFault('is a packed collection. Use one of its fonts')
  if (signature === 'wOFF') return sfntOf(viewOf(file).getUint32(4), woffTables(file))
  checkFontSize(woff2UnpackedSize(file))
  const font = decodeWoff2(file)
  if (font.length === 0) throw new FontFault('is cut short or damaged')
  return font
}
