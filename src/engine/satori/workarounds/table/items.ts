// A table's parts as the items of a grid.
import { type Markup, type MarkupElement, picked, type Style } from '../../../tree/markup.ts'
import { STRUT } from './sizing.ts'
import type { Cell, Group, Row, Table } from './structure.ts'

/** What belongs to a part's own box, and is not handed down to its cells. */
export const OF_OWN_BOX: RegExp =
  /^(?:background|border(?!Collapse)|boxShadow|outline|padding|(?:minH|h)eight$|overflow[XY]?$|tableLayout)/

const ALIGNMENTS: Record<string, string> = { middle: 'center', bottom: 'end' }

/** Marks an element as the one whose box stands for a part of the table, so that it can be sized later. */
export type Note = (part: object, element: MarkupElement) => MarkupElement

const area = (row: number, rows: number, column: number, columns: number): Style => ({
  gridRow: `${row + 1} / span ${Math.max(1, rows)}`,
  gridColumn: `${column + 1} / span ${Math.max(1, columns)}`,
})

const empty = (style: Style): MarkupElement => ({ type: 'div', props: { style } })

function alignOf({ props }: MarkupElement, outer?: unknown): unknown {
  const own = props.style?.verticalAlign ?? 'inherit'
  return own === 'inherit' ? outer : own
}

function cellItem({ element, row, rows, column, columns }: Cell, rowAlign: unknown): MarkupElement {
  const style = {
    ...picked(element.props.style, (name) => !name.startsWith('margin')),
    ...area(row, rows, column, columns),
    display: 'flow-root',
    alignContent: ALIGNMENTS[String(alignOf(element, rowAlign))],
  }
  return { ...element, props: { ...element.props, style } }
}

export function itemsOf(table: Table, note: Note): Markup[] {
  /** A row or a group gets no box, so that its cells are grid items. An empty item behind them has its background. */
  function around(part: Row | Group, first: number, rows: number, children: Markup[]): Markup {
    const { style, ...props } = part.element.props
    const { height, ...own } = picked(
      style,
      (name) => OF_OWN_BOX.test(name) && !/^(?:padding|overflow)/.test(name),
    )
    const ground = note(part, empty({ ...own, minHeight: height, ...area(first, rows, 0, table.columns) }))
    const passed = { ...picked(style, (name) => !OF_OWN_BOX.test(name)), display: 'contents' }
    return { ...part.element, props: { ...props, style: passed, children: [ground, ...children] } }
  }
  function rowItem(row: Row, group: Group): Markup {
    const align = alignOf(
      row.element,
      alignOf(group.element, row.element.type === 'tr' ? 'middle' : undefined),
    )
    const cells = row.cells.map((cell) => note(cell, cellItem(cell, align)))
    return around(row, row.index, 1, cells)
  }
  const columns = table.cols.slice(0, table.columns).map((col, at) => {
    const own = picked(col.props.style, (name) => name.startsWith('background') || name === 'width')
    return note(col, empty({ ...own, ...area(0, table.places.length, at, 1) }))
  })
  const groups = table.groups.flatMap((group) => {
    const rows = group.rows.map((row) => rowItem(row, group))
    return rows.length > 0 ? around(group, group.rows[0]!.index, rows.length, rows) : []
  })
  return [note(STRUT, empty(area(0, 1, 0, table.columns + 1))), ...columns, ...groups]
}
