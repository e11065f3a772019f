import { strToU8, zipSync } from 'fflate'
import { columnLetters } from '../../src/cli/sheets/table.ts'

const escaped = (text) => `${text}`.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;')
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'

/**
 * An xlsx file. A cell is text, or `{ v, t, f, format }`: its stored value, type, formula and number format.
 * A sheet is `{ name, rows, state, hidden, merges }`.
 */
export function workbook(sheets, { date1904 = false } = {}) {
  const formats = [0]
  function cellXml(cell, address) {
    if (cell === undefined) return ''
    if (typeof cell === 'string')
      return `<c r="${address}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`
    const { v, t = 'n', f, format = 0 } = cell
    const inside = `${f ? `<f>${f}</f>` : ''}${v === undefined ? '' : `<v>${v}</v>`}`
    return `<c r="${address}" t="${t}" s="${formats.push(format) - 1}">${inside}</c>`
  }
  function sheetXml({ rows, hidden = [], merges = [] }) {
    const data = rows.map((cells, at) => {
      const inside = cells.map((cell, column) => cellXml(cell, columnLetters(column) + (at + 1))).join('')
      return `<row r="${at + 1}" hidden="${hidden.includes(at + 1)}">${inside}</row>`
    })
    const merged = merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')
    return `<worksheet><sheetData>${data.join('')}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`
  }
  const each = (xmlOf, list = sheets) => list.map(xmlOf).join('')
  const files = Object.fromEntries(
    sheets.map((sheet, at) => [`xl/worksheets/sheet${at}.xml`, sheetXml(sheet)]),
  )
  const idOf = (format, at) => (typeof format === 'number' ? format : 164 + at)
  const code = (format, at) =>
    typeof format === 'number' ? '' : `<numFmt numFmtId="${164 + at}" formatCode="${escaped(format)}"/>`
  files['xl/styles.xml'] =
    `<styleSheet><numFmts>${each(code, formats)}</numFmts><cellXfs>${each((format, at) => `<xf numFmtId="${idOf(format, at)}"/>`, formats)}</cellXfs></styleSheet>`
  files['xl/workbook.xml'] =
    `<workbook xmlns:r="${RELATIONS}"><workbookPr date1904="${Number(date1904)}"/><sheets>${each(({ name = 'Sheet1', state = 'visible' }, at) => `<sheet name="${name}" state="${state}" sheetId="${at + 1}" r:id="r${at}"/>`)}</sheets></workbook>`
  files['xl/_rels/workbook.xml.rels'] =
    `<Relationships>${each((_, at) => `<Relationship Id="r${at}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${at}.xml"/>`)}</Relationships>`
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(xml)])))
}
