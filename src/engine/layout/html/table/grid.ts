// Satori has no tables, but it has grids. A table becomes one, with its cells placed and its columns worked out.
import type { LayoutEngine } from '../../../../../wasm/satori/boxes.ts'
import type { Markup, MarkupElement, Style } from '../../../tree/markup.ts'
import { type Hooked, hooked } from '../hooks.ts'
import { type Made, sizeTable } from './sizing.ts'
import { type Cell, displayOf, type Table, tableOf, wrapped } from './structure.ts'

/** What belongs to a part's own box, and is not handed down to its cells. */
const OWN =
  /^(?:background|border(?!Collapse)|boxShadow|outline|padding|(?:minH|h)eight$|overflow[XY]?$|tableLayout)/
const ALIGNMENTS: Record<string, string> = { middle: 'center', bottom: 'end' }

const picked = (style: Style | undefined, keeps: (name: string) => boolean): Style =>
  Object.fromEntries(Object.entries(style ?? {}).filter(([name]) => keeps(name)))

const area = (row: number, rows: number, column: number, columns: number): Style => ({
  gridRow: `${row + 1} / span ${rows}`,
  gridColumn: `${column + 1} / span ${columns}`,
})

export const isTable = (item: Markup): boolean => /^(?:inline-)?table$/.test(displayOf(item))
export const isTablePart = (display: string): boolean => display.startsWith('table-')

/** The tables of one layout. */
export class Tables {
  /** Inner ones first, since a cell is measured with all that it holds. */
  readonly #all: [Table, Map<object, Made>][] = []

  size(engine: LayoutEngine): void {
    for (const [table, made] of this.#all) sizeTable(table, made, engine)
  }

  /** Rows and cells that stand in no table get one, unless their parent makes plain items of them. */
  withStrayParts(children: Markup[], parentHasItems: boolean): Markup[] {
    if (!children.some((child) => isTablePart(displayOf(child)))) return children
    const parts = parentHasItems
      ? children.flatMap((child) => wrapped([child], (display) => !isTablePart(display), 'table'))
      : wrapped(children, (display) => !isTablePart(display), 'table')
    return parts.map((part) => (isTable(part) ? this.grid(part as MarkupElement) : part))
  }

  grid(element: MarkupElement): MarkupElement {
    const table = tableOf(element)
    const made = new Map<object, Made>()
    const noted = (part: object, each: MarkupElement): Hooked =>
      hooked(each, { onBox: (box, style) => void made.set(part, { box, style }) })

    const cellOf = (cell: Cell, inherited: unknown): MarkupElement => {
      const { verticalAlign = inherited, ...own } = picked(
        cell.element.props.style,
        (name) => !name.startsWith('margin'),
      )
      const alignContent = ALIGNMENTS[String(verticalAlign === 'inherit' ? inherited : verticalAlign)]
      const style = {
        ...own,
        display: 'flow-root',
        alignContent,
        ...area(cell.row, cell.rows, cell.column, cell.columns),
      }
      const children = cell.element.props.children
      const inside = typeof children === 'object' ? this.withStrayParts(children, false) : children
      return noted(cell, { ...cell.element, props: { ...cell.element.props, style, children: inside } })
    }
    /** A row or a group has no box, so that its cells are the grid's. An empty one behind them is painted for it. */
    const partOf = (
      part: { element: MarkupElement },
      row: number,
      rows: number,
      children: Markup[],
    ): Markup => {
      const { style, ...props } = part.element.props
      const { height, ...own } = picked(
        style,
        (name) => OWN.test(name) && !/^(?:padding|overflow)/.test(name),
      )
      const behind = { ...own, minHeight: height, ...area(row, rows, 0, Math.max(1, table.columns)) }
      const passed = { ...picked(style, (name) => !OWN.test(name)), display: 'contents' }
      const ground = noted(part, { type: 'div', props: { style: behind } })
      return { ...part.element, props: { ...props, style: passed, children: [ground, ...children] } }
    }
    const alignOf = ({ props }: MarkupElement, outer?: unknown): unknown =>
      (props.style?.verticalAlign ?? 'inherit') === 'inherit' ? outer : props.style!.verticalAlign

    const grounds = table.cols.slice(0, table.columns).flatMap(({ props }, at) => {
      const style = picked(props.style, (name) => name.startsWith('background'))
      const place = area(0, Math.max(1, table.places.length), at, 1)
      return Object.keys(style).length > 0 ? { type: 'div', props: { style: { ...style, ...place } } } : []
    })
    const groups = table.groups
      .filter(({ rows }) => rows.length > 0)
      .map((group) => {
        const rows = group.rows.map((row) => {
          const align = alignOf(
            row.element,
            alignOf(group.element, row.element.type === 'tr' ? 'middle' : undefined),
          )
          return partOf(
            row,
            row.index,
            1,
            row.cells.map((cell) => cellOf(cell, align)),
          )
        })
        return partOf(group, group.rows[0]!.index, rows.length, rows)
      })
    this.#all.push([table, made])

    const { height, width = 'auto', ...own } = element.props.style!
    const display = own.display === 'table' ? 'grid' : 'inline-grid'
    const style = {
      ...own,
      display,
      width: width === 'auto' ? 'fit-content' : width,
      minHeight: height ?? own.minHeight,
    }
    const children = [...grounds, ...groups]
    if (table.captions.length === 0)
      return noted(table, { ...element, props: { ...element.props, style, children } })
    const inner = {
      ...picked(style, (name) => OWN.test(name) || name === 'borderCollapse'),
      boxSizing: 'border-box',
      display: 'grid',
      width: width === 'auto' ? 'fit-content' : '100%',
    }
    const parts = [
      noted(table, { type: 'div', props: { style: inner, children } }),
      ...table.captions.map((each) => captionOf(each, own.captionSide)),
    ]
    return {
      ...element,
      props: { ...element.props, style: picked(style, (name) => !OWN.test(name)), children: parts },
    }
  }
}

/** As wide as the table, which it does not widen. */
function captionOf({ type, props }: MarkupElement, tableSide: unknown): MarkupElement {
  const order = (props.style?.captionSide ?? tableSide) === 'bottom' ? 1 : -1
  const style = {
    ...props.style,
    display: 'block',
    order,
    width: 0,
    minWidth: '100%',
    boxSizing: 'border-box',
  }
  return { type, props: { ...props, style } }
}
