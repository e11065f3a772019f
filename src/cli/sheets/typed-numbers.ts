// Numbers as a spreadsheet writes them into CSV: 1.234,50 €, $1,299.00, (12.50) or 15%.

type Mark = '.' | ','

/** What is left of a number once its sign, its currency and its spaces are taken off. */
interface Bare {
  digits: string
  isNegative: boolean
  isPercent: boolean
}

const FORMS: Record<Mark, RegExp> = {
  '.': /^(?:[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}|\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i,
  ',': /^(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d+)?(?:e[+-]?\d+)?$/i,
}

function bare(text: string): Bare {
  const plain = text.normalize('NFKC').replace(/[A-Z]{0,2}\p{Sc}|[\s'’]/gu, '')
  const [, sign, inBrackets, rest = ''] = /^(?:([-−])|\+|(\()(?=.*\)$))?(.*)/s.exec(plain)!
  const number = inBrackets ? rest.slice(0, -1) : rest
  return {
    digits: number.replace(/%$/, ''),
    isNegative: Boolean(sign ?? inBrackets),
    isPercent: number.endsWith('%'),
  }
}

/** The decimal marks with which some digits are a number. */
const marksFor = (digits: string): Mark[] =>
  (['.', ','] as const).filter((mark) => digits && FORMS[mark].test(digits))

export const decimalMarkOf = (locale: string): Mark =>
  (1.5).toLocaleString(locale).includes(',') ? ',' : '.'

/**
 * Reads a sheet's numbers. `1,234` could be a thousand or one, and takes its decimal mark from `given`, or else
 * from the other numbers. The reader gives 'ambiguous' if that leaves it open, and nothing for what is no number.
 */
export function numberReader(
  all: readonly string[],
  given: Mark | undefined,
  usesSemicolons: boolean,
): (text: string) => number | 'ambiguous' | undefined {
  const sure = new Set(
    all.map((text) => marksFor(bare(text).digits)).flatMap((marks) => (marks.length === 1 ? marks : [])),
  )
  const settled = given ?? (sure.size === 1 ? [...sure][0] : undefined)
  return (text) => {
    const { digits, isNegative, isPercent } = bare(text)
    const marks = marksFor(digits)
    if (marks.length === 0) return undefined
    // Spreadsheets that write a decimal comma put semicolons between the cells. Elsewhere a point is a point.
    const isPlain = !digits.includes(',') && !(digits.includes('.') && (usesSemicolons || sure.has(',')))
    const mark = marks.length === 1 ? marks[0] : (settled ?? (isPlain ? '.' : undefined))
    if (!mark) return 'ambiguous'
    const number = Number(digits.replaceAll(mark === '.' ? ',' : '.', '').replace(',', '.'))
    return (isNegative ? -number : number) / (isPercent ? 100 : 1)
  }
}
