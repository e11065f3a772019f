import { Problem, quoted } from '../../problem.ts'
import { checkFlags } from '../check-flags.ts'
import { CommandFailure } from '../failure.ts'
import { columnLetters, isBlank, type Table } from '../sheets/table.ts'
import { type Input, keyOf } from './inputs.ts'
import type { Settings } from './settings.ts'

export interface Column {
  index: number
  header: string
  input: Input
  /** The keys inside a nested input that it fills: `speaker.name` fills `name`. */
  path: string[]
}

/** Enough to tell a column of the card's themes from one of a conference's. */
const VALUES_TO_TRY = 20

function matchesOf(header: string, inputs: readonly Input[]): Pick<Column, 'input' | 'path'>[] {
  const [first = '', ...path] = header.split('.').map((part) => part.trim())
  return inputs.flatMap((input) => {
    if (keyOf(input.name) === keyOf(header)) return { input, path: [] }
    return input.kind === 'json' && keyOf(input.name) === keyOf(first) ? { input, path } : []
  })
}

/** Whether a header names one of the inputs. */
export const namesInput = (header: string, inputs: readonly Input[]): boolean =>
  matchesOf(header, inputs).length > 0

/** A column named Size may hold shirt sizes. It is a setting only if one of its values is. */
function holdsSetting({ index, input }: Column, { rows }: Table, { flags, project }: Settings): boolean {
  const texts = new Set(rows.flatMap(({ cells }) => cells[index]?.text.trim() || []))
  return [...texts].slice(0, VALUES_TO_TRY).some((text) => {
    try {
      checkFlags({ template: flags.template, [input.name]: text }, project)
      return true
    } catch (error) {
      if (error instanceof Problem) return false
      throw error
    }
  })
}

/** Two columns may fill one input if no row has a different value in each, as when JSON spells a key in two ways. */
function refuseRivals(columns: readonly Column[], { rows }: Table): void {
  const targetOf = ({ input, path }: Column): string => [input.name, ...path].join('.')
  for (const [at, one] of columns.entries())
    for (const other of columns.slice(at + 1).filter((each) => targetOf(each) === targetOf(one))) {
      const row = rows.find(({ cells }) => {
        const [first, second] = [one, other].map(({ index }) => cells[index]?.text.trim())
        return first && second && first !== second
      })
      if (row)
        throw new CommandFailure(
          `The columns ${quoted(one.header)} and ${quoted(other.header)} would both fill ${targetOf(one)}, and differ in row ${row.number}. Rename one.`,
        )
    }
}

/** The columns that fill `inputs`, in the sheet's order. */
export function matchColumns(table: Table, inputs: readonly Input[], settings: Settings): Column[] {
  const columns = table.headers
    .flatMap((header, index) => matchesOf(header, inputs).map((match) => ({ index, header, ...match })))
    .filter((column) => column.input.kind !== 'setting' || holdsSetting(column, table, settings))
  refuseRivals(columns, table)
  return columns
}

/** The columns that hold something and fill nothing, by their headers or their letters. */
export function unusedColumns({ headers, rows }: Table, used: readonly Column[]): string[] {
  const filled = new Set<number>()
  for (const { cells, fault } of rows)
    for (const [index, cell] of cells.entries()) if (!fault && !isBlank(cell)) filled.add(index)
  for (const { index } of used) filled.delete(index)
  return [...filled]
    .sort((one, other) => one - other)
    .map((index) => (headers[index] ? quoted(headers[index]) : `${columnLetters(index)} (no header)`))
}
