import { CsvError, type Options, parse } from 'csv-parse/sync'
import { CommandFailure } from '../failure.ts'
import { byLikelihood, findHeader, ROWS_TO_SEARCH, tableUnder } from './header.ts'
import { type Cell, type HeaderTest, isBlank, type Row, type Table } from './table.ts'

const DELIMITERS = [',', ';', '\t', '|']
/** For a file of one column, whose commas are text. A decoded file has no such character. */
const NO_DELIMITER = '\0'
/** Excel's own way to name the delimiter. It does not show that line as a row. */
const DELIMITER_LINE = /^"?sep=(.)"?[,;\t]*\n/i
const EXCEL_ERROR = /^#(?:N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|ERROR!)$/
const OPEN_QUOTE = 'A cell opens a quote (") and does not close it. Write a quote inside a cell as "".'

/** `="007"` is how programs stop Excel from dropping the zeros. */
function cellOf(typed: string): Cell {
  const text = typed.replace(/^="([^"]*)"$/, '$1')
  return EXCEL_ERROR.test(text) ? { text, fault: `holds the error ${text}` } : { text }
}

/** With `trim`, a space may stand between a quote and a delimiter. */
const strictly = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: '\n',
  relax_column_count: true,
  trim: true,
})

function isWellQuoted(text: string, delimiter: string): boolean {
  try {
    parse(text, strictly(delimiter))
    return true
  } catch {
    return false
  }
}

/** People type quotes where CSV has none, as in `12" vinyl`. Those are text, unless one swallows the lines after it. */
function looseRows(text: string, delimiter: string, to?: number): Row[] {
  const rows: Row[] = []
  function add<Found>(found: Found): Found {
    const { record, raw } = found as { record: string[]; raw: string }
    const swallows = record.some((cell) => cell.includes('\n')) && !isWellQuoted(raw, delimiter)
    rows.push({
      number: rows.length + 1,
      cells: record.map(cellOf),
      fault: swallows ? OPEN_QUOTE : undefined,
    })
    return found
  }
  const loosely = { trim: false, ltrim: true, relax_quotes: true, raw: true }
  try {
    parse(text, { ...strictly(delimiter), ...loosely, on_record: add, to })
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    if (!to) throw new CommandFailure(`Row ${rows.length + 1}: ${OPEN_QUOTE}`)
  }
  return rows
}

/** With `to`, only so many rows are read, and one that cannot be read ends them. */
function rowsIn(text: string, delimiter: string, to?: number): Row[] {
  try {
    const records = parse(text, { ...strictly(delimiter), to })
    return records.map((record, at) => ({ number: at + 1, cells: record.map(cellOf) }))
  } catch {
    return looseRows(text, delimiter, to)
  }
}

/** The delimiter that gives the likeliest header, or else the one with the most cells, empty ones included. */
function delimiterOf(text: string, isWanted: HeaderTest): string {
  const [best] = DELIMITERS.map((delimiter) => {
    const header = findHeader(rowsIn(text, delimiter, 2 * ROWS_TO_SEARCH), isWanted)
    return { delimiter, header, cells: header?.row.cells.length ?? 0 }
  }).sort((one, other) => byLikelihood(one.header, other.header) || other.cells - one.cells)
  return best!.cells === 1 ? NO_DELIMITER : best!.delimiter
}

/** A table from CSV or TSV, whatever its delimiter. */
export function delimitedTable(whole: string, isWanted: HeaderTest): Table {
  const text = whole.replace(DELIMITER_LINE, '')
  const delimiter = DELIMITER_LINE.exec(whole)?.[1] ?? delimiterOf(text, isWanted)
  const all = rowsIn(text, delimiter)
  const table = tableUnder(findHeader(all, isWanted), all)
  const width = table.headers.length
  for (const row of table.rows)
    if (!row.cells.slice(width).every(isBlank))
      row.fault ??= `It has ${row.cells.length} cells, and the header has ${width}. Put a cell that holds ${JSON.stringify(delimiter)} in quotes.`
  return { ...table, delimiter }
}
