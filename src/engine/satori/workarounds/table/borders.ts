// `border-collapse: collapse`: https://drafts.csswg.org/css-tables-3/#border-conflict-resolution-algorithm
import type { ComputedStyle } from '../../modules/boxes.ts'
import type { Cell, Table } from './structure.ts'

export const SIDES = ['Top', 'Right', 'Bottom', 'Left'] as const
type Side = (typeof SIDES)[number]

export interface Border {
  width: number
  style: unknown
  colour: unknown
}

export type Borders = Record<Side, Border>

const NO_BORDER: Border = { width: 0, style: 'none', colour: undefined }
/** Among borders of one width, a later style wins. */
const STYLES = ['inset', 'groove', 'outset', 'ridge', 'dotted', 'dashed', 'solid', 'double']

const bySide = (border: (side: Side) => Border): Borders =>
  Object.fromEntries(SIDES.map((side) => [side, border(side)])) as Borders

export const NO_BORDERS: Borders = bySide(() => NO_BORDER)

export const bordersIn = (style: ComputedStyle): Borders =>
  bySide((side) => ({
    width: Number(style[`border${side}Width`]) || 0,
    style: style[`border${side}Style`],
    colour: style[`border${side}Color`],
  }))

const strengthOf = ({ width, style }: Border): number =>
  style === 'hidden' ? Infinity : width && width * STYLES.length + STYLES.indexOf(String(style))

/** The strongest of some borders. The first wins a tie. */
function winner(borders: readonly (Border | undefined)[]): Border {
  const best = borders.reduce<Border>((a, b) => (b && strengthOf(b) > strengthOf(a) ? b : a), NO_BORDER)
  return best.style === 'inset' || best.style === 'outset' ? { ...best, style: 'solid' } : best
}

/**
 * The borders that each cell draws. A browser centres a border on the line between two cells. Here the cell before it
 * draws all of it, which puts the line and the content in the same places.
 */
export function collapsedBorders(
  table: Table,
  own: (part: object) => Borders,
  rightToLeft: boolean,
): (cell: Cell) => Borders {
  const rows = table.groups.flatMap((group) => group.rows.map((row) => ({ row, group })))
  const [start, end] = rightToLeft ? (['Right', 'Left'] as const) : (['Left', 'Right'] as const)

  /** The border above row `index`, over the width of a cell. */
  function across(index: number, { column, columns }: Cell): Border {
    const [above, below] = [rows[index - 1], rows[index]]
    const cellsIn = (at: number): Cell[] =>
      table.places[at]?.slice(column, column + columns).filter(Boolean) ?? []
    const parted = above?.group !== below?.group
    return winner([
      ...cellsIn(index - 1).map((cell) => own(cell).Bottom),
      ...cellsIn(index).map((cell) => own(cell).Top),
      above && own(above.row).Bottom,
      below && own(below.row).Top,
      parted && above ? own(above.group).Bottom : undefined,
      parted && below ? own(below.group).Top : undefined,
      above ? undefined : own(table).Top,
      below ? undefined : own(table).Bottom,
    ])
  }

  /** The border before column `index`, over the height of a cell. */
  function down(index: number, cell: Cell): Border {
    const lines = table.places.slice(cell.row, cell.row + cell.rows)
    const { row, group } = rows[cell.row]!
    const edge = index === 0 ? start : index === table.columns ? end : undefined
    return winner([
      ...lines.map((line) => line[index - 1] && own(line[index - 1]!)[end]),
      ...lines.map((line) => line[index] && own(line[index]!)[start]),
      ...(edge ? [row, group, table].map((part) => own(part)[edge]) : []),
    ])
  }

  return (cell) => ({
    ...NO_BORDERS,
    Top: table.places[cell.row - 1]?.[cell.column] ? NO_BORDER : across(cell.row, cell),
    Bottom: across(cell.row + cell.rows, cell),
    [start]: cell.column === 0 ? down(0, cell) : NO_BORDER,
    [end]: down(cell.column + cell.columns, cell),
  })
}
