import { LRUCache } from 'lru-cache'
import { cleanText } from '../engine/text/clean.ts'

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
)
// The offset's "+" may have been read as a space.
const ISO_DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ]\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:Z|UTC|[+-]?\d\d(?::?\d\d)?)?)?$/i

/** The day that an ISO date or timestamp names, as `2026-12-20`, whatever its time zone. */
export function isoDateOf(text: string): string | undefined {
  const [year, month, day] = ISO_DATE.exec(text)?.slice(1).map(Number) ?? []
  if (!year || !month || !day) return undefined
  const real = month <= 12 && new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day
  return real ? text.slice(0, 10) : undefined
}

/** Making a formatter takes longer than serving a stored card. */
const formatters = new LRUCache<string, Pick<Intl.DateTimeFormat, 'format'>>({ max: 32 })

function formatterFor(lang: string): Pick<Intl.DateTimeFormat, 'format'> {
  // For a language that it does not know, Intl would answer in English.
  if (Intl.DateTimeFormat.supportedLocalesOf(lang).length === 0)
    return { format: (date) => new Date(date!).toISOString().slice(0, 10) }
  // Another calendar gives the day another number, so it must be asked for.
  const calendar = lang.includes('-ca-') ? undefined : 'gregory'
  return new Intl.DateTimeFormat(lang, { dateStyle: 'long', timeZone: 'UTC', calendar })
}

/** A day as its language writes it: "December 20, 2026", or "20 décembre 2026". */
export function readableDate(isoDate: string, lang = 'en'): string {
  // Intl is slow to start, and most cards need not wait for it.
  if (lang === 'en' || lang === 'en-US') {
    const [year, month, day] = isoDate.split('-').map(Number)
    return `${MONTHS[month! - 1]} ${day}, ${year}`
  }
  const formatter = formatters.get(lang) ?? formatterFor(lang)
  formatters.set(lang, formatter)
  return cleanText(formatter.format(new Date(isoDate)))
}
