import { readFileSync, statSync } from 'node:fs'
import { CommandFailure } from '../failure.ts'
import { jsonTable } from './json.ts'
import type { SheetOptions, Table } from './table.ts'
import { sheetText } from './text.ts'

const ZIP = '504b0304'
/** The container of Excel 97's files, and of any workbook that has a password. */
const COMPOUND_FILE = 'd0cf11e0'
/** A table that was copied from Markdown with its code fence. */
const FENCED = /^```\w*\n(.*\n)```\s*$/s

async function tableIn(path: string, options: SheetOptions): Promise<Table> {
  const file = readFileSync(path)
  const signature = file.toString('hex', 0, 4)
  if (signature === ZIP) return (await import('./workbook.ts')).workbookTable(file, options)
  if (signature === COMPOUND_FILE)
    throw new CommandFailure(
      'It is an old .xls file, or has a password. Save it as .xlsx with none, or as CSV.',
    )
  if (options.sheet) throw new CommandFailure('It is not a workbook, so --sheet does not apply.')
  const { text: whole, notes } = sheetText(file, options.encoding)
  const text = FENCED.exec(whole)?.[1] ?? whole
  const isJson = /\.(?:json|jsonl|ndjson)$/i.test(path) || /^\s*(?:\[\s*)?\{\s*"/.test(text)
  const table = isJson
    ? jsonTable(text)
    : (await import('./delimited.ts')).delimitedTable(text, options.isWanted)
  return { ...table, notes: [...notes, ...table.notes] }
}

/** The table in a CSV, TSV, xlsx or JSON file. The kind is told by the content, since people rename files. */
export async function readSheet(path: string, options: SheetOptions): Promise<Table> {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? true)
    throw new CommandFailure(`There is no file ${path}.`)
  return tableIn(path, options).catch((error: unknown) => {
    throw error instanceof CommandFailure ? new CommandFailure(`${path}: ${error.message}`) : error
  })
}
