// A table's rows and cells, with the anonymous ones that CSS supplies: https://drafts.csswg.org/css-tables-3/#fixup
import { templateProblem } from '../../../template-problem.ts'
import { childrenOf, type Markup, type MarkupElement } from '../../../tree/markup.ts'

/** The layout keeps a place for every row of every column, filled or not. */
const MOST_COLUMNS = 1000
const MOST_PLACES = 100_000
const MOST_ROWS = 5000

export interface Cell {
  element: MarkupElement
  row: number
  column: number
  rows: number
  columns: number
}

export interface Row {
  element: MarkupElement
  index: number
  cells: Cell[]
}

export interface Group {
  element: MarkupElement
  rows: Row[]
}

export interface Table {
  captions: MarkupElement[]
  /** The `<col>` of each column that has one. */
  cols: MarkupElement[]
  groups: Group[]
  /** By row, then by column. */
  places: Cell[][]
  columns: number
}

export const displayOf = (item: Markup): string =>
  typeof item === 'string' ? 'inline' : String(item.props.style?.display ?? '')

const isSpace = (item: Markup): boolean => typeof item === 'string' && !/[^ \t\n\r\f]/.test(item)

/** Wraps each run of the children that do not belong in an anonymous box of that `display`. */
export function wrapped(
  children: readonly Markup[],
  belongs: (display: string) => boolean,
  display: string,
): Markup[] {
  const result: Markup[] = []
  let run: Markup[] | undefined
  for (const child of children) {
    if (run && isSpace(child)) run.push(child)
    else if (belongs(displayOf(child)) || isSpace(child)) {
      result.push(child)
      run = undefined
    } else if (run) run.push(child)
    else {
      run = [child]
      result.push({ type: 'div', props: { style: { display }, children: run } })
    }
  }
  return result
}

const partsOf = (children: readonly Markup[], belongs: RegExp, display: string): MarkupElement[] =>
  wrapped(children, (each) => belongs.test(each), display).filter((child) => typeof child !== 'string')

function spanOf({ props }: MarkupElement, name: string): number | undefined {
  const span = Number.parseInt(String(props[name] ?? props[name.toLowerCase()]), 10)
  return span >= 0 ? Math.min(span, MOST_COLUMNS) : undefined
}

/** The `<col>` for each column that the elements span. No table has more than `MOST_COLUMNS`. */
function colsOf(elements: readonly MarkupElement[], cols: MarkupElement[] = []): MarkupElement[] {
  for (const element of elements) {
    const inside = childrenOf(element).filter((child) => typeof child !== 'string')
    const end = Math.min(MOST_COLUMNS, cols.length + (spanOf(element, 'span') || 1))
    if (inside.length > 0) colsOf(inside, cols)
    else while (cols.length < end) cols.push({ ...element })
  }
  return cols
}

export function tableOf(element: MarkupElement): Table {
  const parts = partsOf(childrenOf(element), /^table-(?:caption|column|\w+-group)/, 'table-row-group')
  const those = (pattern: RegExp): MarkupElement[] => parts.filter((part) => pattern.test(displayOf(part)))
  const [[header], [footer]] = [those(/header/), those(/footer/)]
  const bodies = those(/(?:row|header|footer)-group/).filter((part) => part !== header && part !== footer)
  const places: Cell[][] = []
  let columns = 0

  const groups = [header ?? [], bodies, footer ?? []].flat().map((group): Group => {
    const elements = partsOf(childrenOf(group), /^table-row$/, 'table-row')
    const first = places.length
    places.push(...elements.map((): Cell[] => []))
    const rows = elements.map((row, at): Row => {
      const index = first + at
      let column = 0
      const cells = partsOf(childrenOf(row), /^table-cell$/, 'table-cell').map((each) => {
        while (places[index]![column]) column++
        const down = Math.min((spanOf(each, 'rowSpan') ?? 1) || Infinity, elements.length - at)
        const cell = { element: each, row: index, column, rows: down, columns: spanOf(each, 'colSpan') || 1 }
        columns = Math.max(columns, column + cell.columns)
        if (columns > MOST_COLUMNS || places.length > MOST_ROWS || columns * places.length > MOST_PLACES)
          throw templateProblem(
            `a table has over ${MOST_COLUMNS} columns, ${MOST_ROWS} rows or ${MOST_PLACES} cells.`,
          )
        for (const line of places.slice(index, index + down))
          for (let across = 0; across < cell.columns; across++) line[column + across] = cell
        return cell
      })
      return { element: row, index, cells }
    })
    return { element: group, rows }
  })
  return {
    captions: those(/caption/),
    cols: colsOf(those(/column/)),
    groups,
    places,
    columns,
  }
}

export const cellsOf = ({ groups }: Table): Cell[] =>
  groups.flatMap(({ rows }) => rows.flatMap((row) => row.cells))
