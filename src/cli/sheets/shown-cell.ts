import { dateFromSerial, dateToSerial, format, getFormatDateInfo, getFormatFromId } from 'numfmt'
import type { Cell } from './table.ts'
import type { StoredCell } from './workbook-parts.ts'

/** Excel shows these built-in formats in the order of the computer's region, so 3/4/2026 could be either day. */
const REGIONAL_DATES: Record<number, string> = { 14: 'yyyy-mm-dd', 22: 'yyyy-mm-dd hh:mm' }
const DAYS_FROM_1900_TO_1904 = 1462
/** A stored time may fall short of its second by a rounding error. */
const HALF_A_SECOND = 0.5 / 86_400

function momentOf(serial: number, hasTime: boolean): string {
  const [year, month, ...rest] = dateFromSerial(serial + HALF_A_SECOND)
  return new Date(Date.UTC(year, month - 1, ...rest)).toISOString().slice(0, hasTime ? 19 : 10)
}

function serialOf(isoDate: string): number {
  return dateToSerial(isoDate.split(/\D/).slice(0, 6).map(Number)) ?? Number.NaN
}

/** A number, a date, a boolean or an error as Excel shows it. Nothing for a formula's text, which needs no format. */
export function shownCell(
  { type, stored, hasFormula, format: given }: StoredCell,
  countsFrom1904: boolean,
  locale: string | undefined,
): Cell | undefined {
  if (type === 'str' && stored !== undefined) return undefined
  if (!stored) {
    const fault = 'holds a formula with no saved result. Open the file in a spreadsheet program, and save it'
    return hasFormula ? { text: '', fault } : undefined
  }
  if (type === 'e') return { text: stored, fault: `holds the error ${stored}` }
  if (type === 'b') return { text: stored === '1' ? 'TRUE' : 'FALSE' }

  const number = type === 'd' ? serialOf(stored) : Number(stored)
  const id = type === 'd' && given === 0 ? 14 : given
  const unambiguous = typeof id === 'number' && !locale ? REGIONAL_DATES[id] : undefined
  const code = unambiguous ?? (typeof id === 'string' ? id : getFormatFromId(id, locale))
  // Excel would shorten a long id or a phone number to 1.23457E+11.
  if (/^(?:general|@)$/i.test(code) && Number.isSafeInteger(number))
    return { text: `${number}`, value: number }
  try {
    const { year, month, day, hours } = getFormatDateInfo(code)
    const serial =
      number + (countsFrom1904 && type !== 'd' && (year || month || day) ? DAYS_FROM_1900_TO_1904 : 0)
    const text = format(code, serial, { locale: locale ?? '', dateErrorThrows: true }).trim()
    const moment = year && month && day ? momentOf(serial, hours) : undefined
    return { text, value: number, moment, isRegional: Boolean(unambiguous) }
  } catch {
    return { text: stored, fault: `holds ${stored}, which cannot be shown in its format ${code}` }
  }
}
