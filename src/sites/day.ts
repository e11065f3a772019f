const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ')
const MONTH = `(?<month>${MONTHS.join('|')})[a-z]*\\.?`
const DAY = '(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?'
const WEEKDAY = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?'

/** Only the spellings that have one meaning: 01/02/2024 is not among them. */
const SPELLINGS = [
  '(?<year>\\d{4})[-/.年] ?(?<month>\\d\\d?)[-/.月] ?(?<day>\\d\\d?)',
  '(?<year>\\d{4})(?<month>\\d\\d)(?<day>\\d\\d)',
  `${WEEKDAY}${MONTH} ${DAY},? (?<year>\\d{4})`,
  `${WEEKDAY}${DAY}[ -]${MONTH},?[ -](?<year>\\d{4})`,
].map((spelling) => new RegExp(`^${spelling}日?(?:$|[T_,]? ?(?:at )?(?<=\\D)\\d\\d?:?\\d\\d(?![-/.]))`, 'i'))

/** The day that a date or a timestamp names, as 2024-03-05. Hugo's year 1, which stands for no date, names none. */
export function dayOf(text: string): string | undefined {
  const plain = text.normalize('NFKC').trim().replace(/\s+/g, ' ')
  const { year, month = '', day } = SPELLINGS.map((form) => form.exec(plain)).find(Boolean)?.groups ?? {}
  const monthNumber = Number(month) || MONTHS.indexOf(month.toLowerCase()) + 1
  const date = new Date(Date.UTC(Number(year), monthNumber - 1, Number(day)))
  const real = date.getUTCFullYear() === Number(year) && date.getUTCMonth() + 1 === monthNumber
  return real ? date.toISOString().slice(0, 10) : undefined
}
