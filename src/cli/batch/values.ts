import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { quoted } from '../../problem.ts'
import { CommandFailure } from '../failure.ts'
import { type Cell, isBlank, type Row, type Table } from '../sheets/table.ts'
import { dateOrderOf, dateReader } from '../sheets/typed-dates.ts'
import { decimalMarkOf, numberReader } from '../sheets/typed-numbers.ts'
import type { Column } from './columns.ts'
import type { Input } from './inputs.ts'
import type { Settings } from './settings.ts'

/** A row's values, by the names of its inputs. */
export type Values = Record<string, unknown>

type Reading = Pick<Settings, 'source' | 'locale'> & {
  /** Is given what to say of a column, once or more. */
  note(message: string): void
}

/** How Excel writes its booleans, and people their answers, in the languages that the fields do not know. */
const NO = /^(?:falsch|faux|falso|onwaar|falskt?|usann|epätosi|fałsz|ложь|nein|non|não|nee|nej|nie|нет)$/i
const YES =
  /^(?:wahr|vrai|verdadero|verdadeiro|vero|waar|sant|sand|sann|tosi|prawda|истина|ja|oui|s[íì]|sim|tak|да)$/i
const LOCALE_MEND = 'Give --locale, such as en-US, en-GB or de.'

/** A picture beside the sheet, as an absolute path. Any other source is left as it was typed. */
function pictureIn(folder: string, typed: string): string {
  // Windows' "Copy as path" adds the quotes.
  const src = typed.trim().replace(/^"(.*)"$/, '$1')
  if (/^(?:https?|data):/i.test(src)) return src
  if (/^file:/i.test(src)) return fileURLToPath(src)
  const path = src.replaceAll('\\', '/')
  const spellings = [src, path, path.normalize('NFC'), path.normalize('NFD')]
  return spellings.map((each) => resolve(folder, each)).find((each) => existsSync(each)) ?? src
}

/** Gives what a cell of this column means to its input. */
function cellReader(
  { header, input }: Column,
  all: readonly Column[],
  table: Table,
  reading: Reading,
): (cell: Cell) => unknown {
  const { source, locale, note } = reading
  const textsOf = (...kinds: Input['kind'][]): string[] =>
    all
      .filter((column) => kinds.includes(column.input.kind))
      .flatMap(({ index }) => table.rows.flatMap(({ cells }) => cells[index]?.text ?? []))
  const either = (text: string, readings: string): string =>
    `The column ${quoted(header)} holds ${quoted(text)}, ${readings}. ${LOCALE_MEND}`
  function shown({ text, value, isRegional }: Cell): unknown {
    if (isRegional)
      note(
        `Excel shows the dates of ${quoted(header)} by the computer's region, so they are written as 2026-12-20. ${LOCALE_MEND}`,
      )
    return typeof value === 'object' || typeof value === 'boolean' ? value : text
  }

  switch (input.kind) {
    case 'number': {
      const read = numberReader(
        textsOf('number'),
        locale ? decimalMarkOf(locale) : undefined,
        table.delimiter === ';',
      )
      return ({ text, value }) => {
        const number = value ?? read(text) ?? text
        if (number !== 'ambiguous') return number
        throw new CommandFailure(either(text, 'whose mark could set off thousands or decimals'))
      }
    }
    case 'day':
    case 'moment': {
      const read = dateReader(textsOf('day', 'moment'), locale ? dateOrderOf(locale) : undefined)
      return (cell) => {
        const moment = cell.moment ?? read(cell.text)
        // A card writes only the day of an ISO date, so a cell that shows a time stays as it is shown.
        if (!moment || (input.kind === 'day' && /T(?!00:00)/.test(moment))) return shown(cell)
        if (moment !== 'ambiguous') return moment
        if (input.kind === 'moment')
          throw new CommandFailure(either(cell.text, 'whose day could be its month'))
        note(
          `The dates of ${quoted(header)} could have the day or the month first, and are drawn as typed. ${LOCALE_MEND}`,
        )
        return cell.text
      }
    }
    case 'boolean':
      return ({ text }) => (NO.test(text.trim()) ? 'false' : YES.test(text.trim()) ? 'true' : text)
    case 'picture':
      return (cell) => (cell.value === undefined ? pictureIn(dirname(source), cell.text) : shown(cell))
    case 'list':
      return (cell) =>
        /^[^[].*\n\s*\S/.test(cell.text.trim()) ? cell.text.trim().split(/\s*\n\s*/) : shown(cell)
    default:
      return shown
  }
}

function withValueAt(parent: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value
  const own = new Map(typeof parent === 'object' && parent ? Object.entries(parent) : [])
  return Object.fromEntries(own.set(key, withValueAt(own.get(key), rest, value)))
}

/** Gives the values of a row, or throws why it has none. A blank cell gives no value. */
export function valuesReader(
  columns: readonly Column[],
  table: Table,
  reading: Reading,
): (row: Row) => Values {
  const readers = columns.map((column) => ({ ...column, read: cellReader(column, columns, table, reading) }))
  return ({ cells, fault }) => {
    if (fault) throw new CommandFailure(fault)
    const values = new Map<string, unknown>()
    for (const { index, header, input, path, read } of readers) {
      const cell = cells[index]
      if (cell?.fault) throw new CommandFailure(`The column ${quoted(header)} ${cell.fault}.`)
      if (!isBlank(cell)) values.set(input.name, withValueAt(values.get(input.name), path, read(cell!)))
    }
    return Object.fromEntries(values)
  }
}
