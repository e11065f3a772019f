import { quoted } from '../../problem.ts'
import { CommandFailure } from '../failure.ts'
import type { Cell, Row, Table } from './table.ts'

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Keeps the digits of an id that is too long for a number, where the runtime gives them. */
const withLongDigits = (_: string, value: unknown, { source = '' } = {}): unknown =>
  typeof value === 'number' && /^-?\d+$/.test(source) && !Number.isSafeInteger(value) ? source : value

function parsed(text: string): unknown {
  try {
    return JSON.parse(text, withLongDigits)
  } catch (error) {
    return error
  }
}

/** A list, a line for each item, an object that holds one list of objects, or one item alone. */
function itemsIn(text: string, notes: string[]): unknown[] {
  const whole = parsed(text)
  if (whole instanceof SyntaxError) {
    const lines = text.split('\n').filter((line) => line.trim())
    const first = parsed(lines[0] ?? '')
    if (isRecord(first) && !(first instanceof SyntaxError)) return lines.map(parsed)
    throw new CommandFailure(`It is not valid JSON: ${whole.message.replace(/\s+/g, ' ')}.`)
  }
  if (!isRecord(whole)) return [whole].flat()
  const lists = Object.keys(whole).filter((key) => Array.isArray(whole[key]) && whole[key].some(isRecord))
  if (lists.length > 1)
    throw new CommandFailure(
      `It has several lists (${lists.join(', ')}). Give a file that is one list of rows.`,
    )
  const [list] = lists
  if (list === undefined) return [whole]
  notes.push(`The rows are the items of ${quoted(list)}.`)
  return whole[list] as unknown[]
}

function cellOf(value: unknown): Cell | undefined {
  if (value === undefined || value === null) return undefined
  return typeof value === 'string' ? { text: value } : { text: JSON.stringify(value), value }
}

/** A table from JSON, with a row for each object and a column for each key. */
export function jsonTable(text: string): Table {
  const notes: string[] = []
  const items = itemsIn(text, notes)
  const headers = [...new Set(items.filter(isRecord).flatMap(Object.keys))]
  const rows = items.map((item, at): Row => {
    const number = at + 1
    if (item instanceof SyntaxError)
      return { number, cells: [], fault: `It is not valid JSON: ${item.message}.` }
    if (!isRecord(item)) return { number, cells: [], fault: 'It is not an object, such as {"name":"Ada"}.' }
    return { number, cells: headers.map((key) => cellOf(Object.hasOwn(item, key) ? item[key] : undefined)) }
  })
  return { headers, rows, notes }
}
