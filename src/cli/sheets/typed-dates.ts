// Dates as a spreadsheet writes them into CSV: 20/12/2026, 12/20/26, 20.12.2026 or 2026/12/20, with or without a time.
import { isoDateOf } from '../../cards/date.ts'

type Order = 'dayFirst' | 'monthFirst'

const DATE = /^(\d{1,4})([-./]) ?(\d\d?)\2 ?(\d{1,4})(?:,? (\d\d?):(\d\d)(:\d\d)? ?([ap]m)?)?$/i
/** Excel reads the years 00 to 29 as this century's. */
const FIRST_SHORT_YEAR_OF_1900S = 30
/** A date that has lost its format is a count of days. These are the years 1954 to 2091. */
const SERIAL = /^[2-6]\d{4}$/

const twoDigits = (number: string | number): string => `${number}`.padStart(2, '0')

/** The moment that the text names in each order of day and month, where there is such a day. */
function readingsOf(text: string): Record<Order, string | undefined> | undefined {
  const [, first, separator, second = '', third = '', hour, minute, seconds = ':00', half] =
    DATE.exec(text.trim()) ?? []
  if (!first) return undefined
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour
  const time = hours === undefined ? '' : `T${twoDigits(hours)}:${minute}${seconds}`
  function moment(year: string, month: string, day: string): string | undefined {
    const century = year.length > 2 ? '' : Number(year) < FIRST_SHORT_YEAR_OF_1900S ? '20' : '19'
    const date = isoDateOf(`${century}${year}-${twoDigits(month)}-${twoDigits(day)}`)
    return date && date + time
  }
  if (first.length > 2)
    return { dayFirst: moment(first, second, third), monthFirst: moment(first, second, third) }
  const dayFirst = moment(third, second, first)
  // No region that writes points puts the month first.
  return { dayFirst, monthFirst: separator === '.' ? dayFirst : moment(third, first, second) }
}

export function dateOrderOf(locale: string): Order {
  const parts = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type)
  return parts.indexOf('day') < parts.indexOf('month') ? 'dayFirst' : 'monthFirst'
}

/**
 * Reads a sheet's dates as ISO dates. `3/4/2026` takes its order from `given`, or else from the other dates.
 * The reader gives 'ambiguous' if that leaves it open, and nothing for what is no such date.
 */
export function dateReader(
  all: readonly string[],
  given: Order | undefined,
): (text: string) => string | undefined {
  const sure = new Set<Order>()
  for (const readings of all.map(readingsOf))
    if (readings && !readings.dayFirst !== !readings.monthFirst)
      sure.add(readings.dayFirst ? 'dayFirst' : 'monthFirst')
  const settled = given ?? (sure.size === 1 ? [...sure][0] : undefined)
  return (text) => {
    if (SERIAL.test(text)) return new Date(Date.UTC(1899, 11, 30 + Number(text))).toISOString().slice(0, 10)
    const readings = readingsOf(text)
    const [one, other] = new Set(Object.values(readings ?? {}).filter(Boolean))
    return other ? (settled ? readings?.[settled] : 'ambiguous') : one
  }
}
