import { readSheet } from 'read-excel-file/universal'
import { quoted } from '../../problem.ts'
import { CommandFailure } from '../failure.ts'
import { findHeader, tableUnder } from './header.ts'
import { shownCell } from './shown-cell.ts'
import type { Row, SheetOptions, Table } from './table.ts'
import { type SheetParts, type WorkbookParts, workbookParts } from './workbook-parts.ts'

type Sheet = WorkbookParts['sheets'][number]

/** The sheet that `--sheet` names, or else all that are in sight. */
function candidatesIn(sheets: Sheet[], asked: string | undefined): Sheet[] {
  if (sheets.length === 0)
    throw new CommandFailure('It is a zip file, but no Excel workbook. Save it as .xlsx or as CSV.')
  if (!asked) return sheets.filter(({ isHidden }) => !isHidden)
  const plain = (name: string): string => name.trim().normalize().toLowerCase()
  const sheet = sheets.find(({ name }) => plain(name) === plain(asked)) ?? sheets[Number(asked) - 1]
  if (sheet) return [sheet]
  const names = sheets.map(({ name }) => quoted(name)).join(', ')
  throw new CommandFailure(`It has no sheet ${quoted(asked)}. Its sheets are ${names}.`)
}

/** A cell that is merged down stands for each row that it spans, if that row has anything of its own. */
function fillMerges(rows: readonly Row[], merges: SheetParts['merges'], headerRow: number): void {
  for (const { column, top, bottom } of merges.filter((merge) => merge.top > headerRow))
    for (const { cells } of rows.slice(top, bottom))
      if (cells.some(Boolean)) cells[column] = rows[top - 1]!.cells[column]
}

async function readWorkbook(
  file: Uint8Array,
  { isWanted, sheet: asked, locale }: SheetOptions,
): Promise<Table> {
  const { sheets, countsFrom1904 } = workbookParts(file)
  const found = []
  for (const { name, read } of candidatesIn(sheets, asked)) {
    const { cells, hiddenRows, merges } = read()
    const values = await readSheet(new Uint8Array(file).buffer, name, { trim: false })
    const length = cells.reduce((most, { row }) => Math.max(most, row), values.length)
    const rows = Array.from({ length }, (_, at): Row => {
      const texts = (values[at] ?? []).map((text) => (typeof text === 'string' ? { text } : undefined))
      return { number: at + 1, cells: texts, isHidden: hiddenRows.has(at + 1) }
    })
    for (const cell of cells)
      rows[cell.row - 1]!.cells[cell.column] ??= shownCell(cell, countsFrom1904, locale)
    const header = findHeader(rows, isWanted)
    if (!header) continue
    fillMerges(rows, merges, header.row.number)
    found.push({ name, matches: header.matches, table: tableUnder(header, rows) })
  }
  const [best, ...others] = found.sort((one, other) => other.matches - one.matches)
  if (!best) return tableUnder(undefined, [])
  if (others.length > 0) {
    const names = others.map(({ name }) => quoted(name)).join(', ')
    best.table.notes.unshift(
      `The sheet ${quoted(best.name)} was read, and not ${names}. --sheet chooses another.`,
    )
  }
  return best.table
}

/** The table in an xlsx file: on the sheet that is asked for, or else the first with the most of the wanted headers. */
export const workbookTable = (file: Uint8Array, options: SheetOptions): Promise<Table> =>
  readWorkbook(file, options).catch((error: Error) => {
    if (error instanceof CommandFailure) throw error
    throw new CommandFailure(`It cannot be read as a workbook (${error.message}). Save it again, or as CSV.`)
  })
