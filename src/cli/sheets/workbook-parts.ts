// read-excel-file gives a cell's value, but not its number format, its error, or whether it is merged or hidden.
// Those are read here, from the XML files inside the workbook.
import { posix } from 'node:path'
import { unzipSync } from 'fflate'
import { Parser } from 'htmlparser2'
import { CommandFailure } from '../failure.ts'

type Attributes = Record<string, string | undefined>

/** A number format's code, or the id of a built-in one. */
export type NumberFormat = string | number

/** A cell that is not plain text. `row` counts from 1, and `column` from 0. */
export interface StoredCell {
  row: number
  column: number
  /** `n` for a number, `e` for an error, `d` for an ISO date, `b` for a boolean, `str` for a formula's text. */
  type: string
  stored?: string
  hasFormula?: boolean
  format: NumberFormat
}

export interface SheetParts {
  cells: StoredCell[]
  hiddenRows: Set<number>
  merges: { column: number; top: number; bottom: number }[]
}

export interface WorkbookParts {
  /** Those that hold cells, and not only a chart. */
  sheets: { name: string; isHidden: boolean; read(): SheetParts }[]
  countsFrom1904: boolean
}

/** A string holds no more. */
const LARGEST_PART_BYTES = 500 * 2 ** 20

const isOn = (value: string | undefined): boolean => value === '1' || value === 'true'
const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

function placeOf(address: string): { row: number; column: number } {
  const [, letters = '', digits] = /([A-Z]*)\$?(\d+)/.exec(address) ?? []
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
  return { row: Number(digits), column }
}

/** Calls `open` for each element, and `text` for each piece of text, with names less their prefixes. */
function walk(
  xml: string,
  open: (name: string, attributes: Attributes, parent: string | undefined) => void,
  text?: (piece: string, parent: string | undefined) => void,
): void {
  const names: string[] = []
  const handler = {
    onopentag(name: string, attributes: Attributes) {
      open(localName(name), attributes, names.at(-1))
      names.push(localName(name))
    },
    ontext: (piece: string) => text?.(piece, names.at(-1)),
    onclosetag: () => names.pop(),
  }
  new Parser(handler, { xmlMode: true }).end(xml)
}

/** The number format of each cell style. */
function formatsIn(styles: string): NumberFormat[] {
  const [codes, ids] = [new Map<number, string | undefined>(), [] as number[]]
  walk(styles, (name, { numFmtId = '0', formatCode }, parent) => {
    if (name === 'numFmt' && parent === 'numFmts') codes.set(Number(numFmtId), formatCode)
    if (name === 'xf' && parent === 'cellXfs') ids.push(Number(numFmtId))
  })
  return ids.map((id) => codes.get(id) ?? id)
}

function sheetParts(xml: string, formats: readonly NumberFormat[]): SheetParts {
  const parts: SheetParts = { cells: [], hiddenRows: new Set(), merges: [] }
  let cell: StoredCell | undefined
  function open(name: string, { r = '', t: type = 'n', s = '0', hidden, ref = '' }: Attributes): void {
    if (name === 'row' && isOn(hidden)) parts.hiddenRows.add(Number(r))
    if (name === 'c') {
      const isText = type === 's' || type === 'inlineStr'
      cell = isText ? undefined : { ...placeOf(r), type, format: formats[Number(s)] ?? 0 }
    }
    if (cell && (name === 'f' || name === 'v') && parts.cells.at(-1) !== cell) parts.cells.push(cell)
    if (cell && name === 'v') cell.stored = ''
    if (cell && name === 'f') cell.hasFormula = true
    if (name === 'mergeCell') {
      const [first, last = first] = ref.split(':').map(placeOf)
      parts.merges.push({ column: first!.column, top: first!.row, bottom: last!.row })
    }
  }
  walk(xml, open, (piece, parent) => {
    if (cell && parent === 'v') cell.stored += piece
  })
  return parts
}

export function workbookParts(file: Uint8Array): WorkbookParts {
  function part(path: string): string {
    const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      if (originalSize > LARGEST_PART_BYTES)
        throw new CommandFailure('It is too large. Save the sheet as CSV.')
      return name === path
    }
    return new TextDecoder().decode(unzipSync(file, { filter })[path])
  }

  const related = new Map<string | undefined, { kind: string; path: string }>()
  walk(part('xl/_rels/workbook.xml.rels'), (_, { Id, Type = '', Target = '' }) => {
    related.set(Id, { kind: posix.basename(Type), path: posix.resolve('/xl', Target).slice(1) })
  })
  const styles = [...related.values()].find(({ kind }) => kind === 'styles')
  const formats = formatsIn(part(styles?.path ?? 'xl/styles.xml'))
  const workbook: WorkbookParts = { sheets: [], countsFrom1904: false }
  walk(part('xl/workbook.xml'), (element, attributes) => {
    const { name = '', state = 'visible', date1904 } = attributes
    if (element === 'workbookPr' && isOn(date1904)) workbook.countsFrom1904 = true
    const id = Object.keys(attributes).find((key) => localName(key) === 'id')
    const { kind, path = '' } = (element === 'sheet' && id && related.get(attributes[id])) || {}
    if (kind === 'worksheet')
      workbook.sheets.push({
        name,
        isHidden: state !== 'visible',
        read: () => sheetParts(part(path), formats),
      })
  })
  return workbook
}
