// How wide a table's columns are: https://drafts.csswg.org/css-tables-3/#width-distribution

/** What a cell or a column asks for, in pixels. */
export interface Wish {
  min: number
  max: number
  /** Its `width`, if that is a length. */
  fixed?: number
  /** Its `width`, if that is a percentage, as a share of 1. */
  share?: number
}

export interface SpanWish extends Wish {
  column: number
  columns: number
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0)

/** Divides `amount` in proportion to the weights, or evenly if they are all 0. */
function shares(amount: number, weights: readonly number[]): number[] {
  const total = sum(weights)
  return weights.map((weight) => (total > 0 ? (amount * weight) / total : amount / weights.length))
}

/** Each column's wish, from its own cells and then from those that span it, narrow spans first. */
export function columnWishes(cells: readonly SpanWish[], count: number, gap: number): Wish[] {
  const columns: Wish[] = Array.from({ length: count }, () => ({ min: 0, max: 0 }))
  const larger = (a: number | undefined, b: number | undefined) => (b === undefined ? a : Math.max(a ?? 0, b))
  for (const cell of cells.filter((each) => each.columns === 1)) {
    const column = columns[cell.column]!
    for (const name of ['min', 'max', 'fixed', 'share'] as const)
      column[name] = larger(column[name], cell[name])!
  }
  for (const column of columns)
    if (column.fixed !== undefined) column.max = Math.max(column.min, column.fixed)
  for (const cell of cells.filter((each) => each.columns > 1).sort((a, b) => a.columns - b.columns)) {
    const spanned = columns.slice(cell.column, cell.column + cell.columns)
    const weights = spanned.map(({ max }) => max)
    const wanted = { min: cell.min, max: Math.max(cell.min, cell.fixed ?? cell.max) }
    for (const name of ['min', 'max'] as const) {
      const lack = wanted[name] - gap * (spanned.length - 1) - sum(spanned.map((column) => column[name]))
      for (const [at, more] of shares(Math.max(0, lack), weights).entries()) spanned[at]![name] += more
    }
    for (const column of spanned) column.max = Math.max(column.max, column.min)
  }
  let left = 1
  for (const column of columns) {
    if (column.share !== undefined) column.share = Math.min(column.share, left)
    left -= column.share ?? 0
  }
  return columns
}

/** The width at which every column has all that it asks for. */
export function widestOf(columns: readonly Wish[]): number {
  const others = sum(columns.map(({ share, max }) => (share ? 0 : max)))
  const left = 1 - sum(columns.map(({ share }) => share ?? 0))
  const byShares = columns.map(({ share, max }) => (share ? max / share : 0))
  return Math.max(sum(columns.map(({ max }) => max)), others && others / left, ...byShares)
}

/** What is left over goes to the columns that named no width, or failing those to the rest. */
function withExcess(columns: readonly Wish[], widths: readonly number[], total: number): number[] {
  const takers = [
    ({ fixed, share }: Wish) => fixed === undefined && !share,
    ({ share }: Wish) => !share,
    () => true,
  ].find((takes) => columns.some(takes))!
  const taking = columns.flatMap((column, at) => (takers(column) ? at : []))
  const more = shares(
    total - sum(widths),
    taking.map((at) => widths[at]!),
  )
  const result = [...widths]
  for (const [index, at] of taking.entries()) result[at]! += more[index]!
  return result
}

/** Percentages are met first, then fixed widths, then content. */
export function autoWidths(columns: readonly Wish[], total: number): number[] {
  const guesses = [0, 1, 2, 3].map((stage) =>
    columns.map(({ min, max, fixed, share }) => {
      if (share) return stage > 0 ? Math.max(min, share * total) : min
      return stage > (fixed === undefined ? 2 : 1) ? max : min
    }),
  )
  const over = guesses.findIndex((guess) => sum(guess) >= total)
  if (over < 0) return withExcess(columns, guesses[3]!, total)
  if (over === 0) return guesses[0]!
  const [below, above] = [guesses[over - 1]!, guesses[over]!]
  const part = (total - sum(below)) / (sum(above) - sum(below))
  return below.map((width, at) => width + (above[at]! - width) * part)
}

/** `table-layout: fixed`, which does not look at the content. */
export function fixedWidths(columns: readonly Wish[], total: number): number[] {
  const named = columns.map(({ fixed, share }) => (share ? share * total : (fixed ?? 0)))
  return sum(named) >= total ? named : withExcess(columns, named, total)
}
