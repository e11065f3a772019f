/** A font's tables by their tags. */
export type Tables = Map<string, Uint8Array>

/** What is wrong with a font file, in words that follow its name. */
export class FontFault extends Error {}

/** Unpacked. It is held twice, by us and by HarfBuzz, in an isolate of 128 MB. */
const LARGEST_FONT_BYTES = 20 * 2 ** 20
const [HEADER_BYTES, ENTRY_BYTES] = [12, 16]

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length)

export const tagAt = (bytes: Uint8Array, at: number): string =>
  String.fromCharCode(...bytes.subarray(at, at + 4))

export function checkFontSize(bytes: number): void {
  if (bytes > LARGEST_FONT_BYTES)
    throw new FontFault(`is larger than ${LARGEST_FONT_BYTES / 2 ** 20} MB unpacked. Use a subset of it`)
}

export function partOf(file: Uint8Array, start: number, length: number): Uint8Array {
  if (start + length > file.length) throw new FontFault('is cut short or damaged')
  return file.subarray(start, start + length)
}

/** The tables of a TTF or OTF file, or of the first font of a collection. */
export function tablesOf(file: Uint8Array): Tables {
  const view = viewOf(file)
  const start = tagAt(file, 0) === 'ttcf' ? view.getUint32(12) : 0
  const tables: Tables = new Map()
  for (let table = 0; table < view.getUint16(start + 4); table++) {
    const entry = start + HEADER_BYTES + table * ENTRY_BYTES
    tables.set(tagAt(file, entry), partOf(file, view.getUint32(entry + 8), view.getUint32(entry + 12)))
  }
  return tables
}

/** A TTF or OTF file of these tables. It has no checksums, which none of its readers look at. */
export function sfntOf(flavour: number, tables: Tables): Uint8Array {
  const padded = ({ length }: Uint8Array): number => Math.ceil(length / 4) * 4
  let end = HEADER_BYTES + tables.size * ENTRY_BYTES
  const file = new Uint8Array([...tables.values()].reduce((sum, table) => sum + padded(table), end))
  const view = viewOf(file)
  view.setUint32(0, flavour)
  view.setUint16(4, tables.size)
  for (const [index, tag] of [...tables.keys()].sort().entries()) {
    const table = tables.get(tag)!
    const entry = HEADER_BYTES + index * ENTRY_BYTES
    for (let letter = 0; letter < 4; letter++) file[entry + letter] = tag.charCodeAt(letter)
    view.setUint32(entry + 8, end)
    view.setUint32(entry + 12, table.length)
    file.set(table, end)
    end += padded(table)
  }
  return file
}
