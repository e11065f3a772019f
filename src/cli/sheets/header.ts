import { type HeaderTest, isBlank, type Row, type Table } from './table.ts'

/** No sheet has a longer title above its header. */
export const ROWS_TO_SEARCH = 50
const TOTAL = /^(?:(?:grand )?totals?|sum|summe|gesamt|totaal|totale|итого|合計|合计):?$/i

export interface Header {
  row: Row
  /** How many of its cells are wanted. */
  matches: number
  /** How many of its cells have text. */
  width: number
}

const textsOf = ({ cells }: Row): string[] => Array.from(cells, (cell) => cell?.text.trim() ?? '')
const hasContent = ({ cells, fault }: Row): boolean => Boolean(fault) || !cells.every(isBlank)

/** Sorts the likelier header first. */
export const byLikelihood = (one: Header | undefined, other: Header | undefined): number =>
  (other?.matches ?? -1) - (one?.matches ?? -1) || (other?.width ?? 0) - (one?.width ?? 0)

/** The row that names the most of what is wanted, and of those the widest and then the first. */
export function findHeader(rows: readonly Row[], isWanted: HeaderTest): Header | undefined {
  const candidates = rows
    .filter(hasContent)
    .slice(0, ROWS_TO_SEARCH)
    .map((row) => {
      const texts = textsOf(row).filter(Boolean)
      return { row, matches: texts.filter(isWanted).length, width: texts.length }
    })
  return candidates.sort(byLikelihood)[0]
}

/** Whether a row has the word for a total, and then only numbers. */
function isTotal(row: Row): boolean {
  const [label = '', ...sums] = textsOf(row).filter(Boolean)
  return TOTAL.test(label) && sums.length > 0 && !sums.some((text) => /\p{L}{4}|^\D*$/u.test(text))
}

/** The rows below the header, less the empty ones, those that repeat it, and a total at the end. */
export function tableUnder(header: Header | undefined, all: readonly Row[]): Table {
  if (!header) return { headers: [], rows: [], notes: [] }
  const { number } = header.row
  const headers = textsOf(header.row)
  const repeatsHeader = (row: Row): boolean =>
    header.width > 1 && headers.every((text, at) => text === (row.cells[at]?.text.trim() ?? ''))
  const filled = all.filter(hasContent)
  const rows = filled.filter((row) => row.number > number && !repeatsHeader(row))
  const notes =
    filled[0]!.number < number ? [`Row ${number} is the header. What is above it is left out.`] : []
  if (rows.length > 1 && isTotal(rows.at(-1)!))
    notes.push(`Row ${rows.pop()!.number} is a total, and is left out.`)
  return { headers, rows, notes }
}
