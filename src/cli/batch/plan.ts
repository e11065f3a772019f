import { quoted } from '../../problem.ts'
import { CommandFailure } from '../failure.ts'
import { extensionOf } from '../output.ts'
import { causeOf } from '../progress.ts'
import { readSheet } from '../sheets/read.ts'
import type { Row, Table } from '../sheets/table.ts'
import { type Column, matchColumns, namesInput, unusedColumns } from './columns.ts'
import { datesIn, type Input, inputsOf, keyOf } from './inputs.ts'
import { namePattern, safeName, withoutClashes } from './names.ts'
import type { Settings } from './settings.ts'
import { type Values, valuesReader } from './values.ts'

/** A row as it is to be drawn. */
export interface PlannedRow {
  number: number
  /** Its picture's path inside the output folder. */
  file: string
  values: Values
  /** Why it cannot be drawn. */
  fault?: string
}

export interface Plan {
  rows: PlannedRow[]
  /** What to say of the sheet as a whole. */
  notes: string[]
}

interface Naming {
  columns: Column[]
  /** A row's path with no ending, or '' if it has none. */
  nameOf(row: Row): string
}

/** In `--name`, the row's number, unless a column has that header. */
const ROW = 'row'
/** The likeliest to tell a row from the others. */
const NAMING_INPUTS = ['name', 'title']

const listed = (names: readonly string[]): string => names.join(', ')
const headersOf = ({ headers }: Table): string => listed(headers.filter(Boolean).map(quoted))

function usualNaming(columns: readonly Column[]): Naming {
  const texts = columns.filter(({ input }) => input.kind === 'text')
  const named = NAMING_INPUTS.flatMap((name) => texts.filter(({ input }) => input.name === name))
  const candidates = named.length > 0 ? named : texts
  const nameOf = ({ cells }: Row): string =>
    candidates.map(({ index }) => safeName(cells[index]?.text ?? '')).find(Boolean) ?? ''
  return { columns: [], nameOf }
}

function nameInputs(pattern: string): Input[] {
  const dates = datesIn(pattern)
  return namePattern(pattern).variables.map((name) => ({
    name,
    kind: dates.includes(keyOf(name)) ? 'moment' : 'text',
  }))
}

function patternNaming(pattern: string, table: Table, settings: Settings): Naming {
  const { fill, variables } = namePattern(pattern)
  const columns = matchColumns(table, nameInputs(pattern), settings)
  const unknown = variables.find((name) => name !== ROW && !columns.some(({ input }) => input.name === name))
  if (unknown)
    throw new CommandFailure(
      `--name uses ${unknown}, and no column has that header. They are ${headersOf(table)}.`,
    )
  const valuesOf = valuesReader(columns, table, { ...settings, note() {} })
  return { columns, nameOf: (row) => fill({ [ROW]: row.number, ...valuesOf(row) }) }
}

/** Stops a run in which every row would fail or be the same, and gives the inputs that will be empty. */
function unfilledInputs(
  inputs: Input[],
  columns: Column[],
  table: Table,
  { source, flags, project }: Settings,
): string[] {
  const { site, logo } = project.design.brand
  const given = new Map(Object.entries({ site, logo, ...flags }))
  const content = inputs.filter(({ kind }) => kind !== 'setting')
  const unfilled = content.filter(
    (input) =>
      !input.hasDefault && !given.get(input.name) && !columns.some((column) => column.input === input),
  )
  const required = unfilled.filter(({ isRequired }) => isRequired)
  const lacking = columns.length === 0 && content.length > 0 ? content : required
  if (lacking.length === 0) return unfilled.map(({ name }) => name)
  const names = listed(lacking.map(({ name }) => name))
  throw new CommandFailure(
    `${source} has no column for ${lacking === required ? names : `any of ${names}`}. Its headers are ${headersOf(table)}.`,
  )
}

/** Reads the sheet, and gives each row its values and its file. */
export async function planOf(settings: Settings): Promise<Plan> {
  const { source, template, name, format, isOnePdf } = settings
  const inputs = inputsOf(template)
  const wanted = [...inputs, ...(name ? nameInputs(name) : [])]
  const table = await readSheet(source, { ...settings, isWanted: (text) => namesInput(text, wanted) })
  if (table.headers.length === 0) throw new CommandFailure(`${source} has no header and no rows.`)
  const columns = matchColumns(table, inputs, settings)
  const unfilled = unfilledInputs(inputs, columns, table, settings)
  if (table.rows.length === 0) throw new CommandFailure(`${source} has no rows below its header.`)
  const naming = name ? patternNaming(name, table, settings) : usualNaming(columns)

  const notes = new Set(table.notes)
  const unused = unusedColumns(table, [...columns, ...naming.columns])
  if (unused.length > 0)
    notes.add(`Nothing uses the column${unused.length > 1 ? 's' : ''} ${listed(unused)}.`)
  // Only an HTML file tells which of the card's parameters it would show.
  if (unfilled.length > 0 && template.variables) notes.add(`No column fills ${listed(unfilled)}.`)
  const hidden = table.rows.filter(({ isHidden }) => isHidden).length
  if (hidden > 0) notes.add(`Hidden rows are drawn too, and it has ${hidden}.`)

  const valuesOf = valuesReader(columns, table, { ...settings, note: (message) => notes.add(message) })
  const rows = table.rows.map((row): PlannedRow => {
    const planned = { number: row.number, file: `row-${row.number}`, values: {} }
    try {
      planned.file = naming.nameOf(row) || planned.file
      return { ...planned, values: valuesOf(row) }
    } catch (error) {
      return { ...planned, fault: causeOf(error) }
    }
  })
  const files = withoutClashes(rows.map(({ file }) => file))
  const repeats = rows.flatMap(({ file }, at) => (files[at] === file ? [] : at))
  if (repeats.length > 0 && !isOnePdf)
    notes.add(
      `A name that an earlier row has gets a number, as in ${quoted(files[repeats[0]!]!)}. Rows with one: ${repeats.length}.`,
    )
  for (const [at, row] of rows.entries()) row.file = `${files[at]}.${extensionOf(format)}`
  return { rows, notes: [...notes] }
}
