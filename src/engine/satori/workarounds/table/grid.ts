// Satori has no tables, but it has grids. A table becomes one, with its cells placed and its columns worked out.

import { childrenOf, type Markup, type MarkupElement, picked } from '../../../tree/markup.ts'
import type { LayoutEngine } from '../../modules/boxes.ts'
import { hooked } from '../hooks.ts'
import { itemsOf, type Note, OF_OWN_BOX } from './items.ts'
import { type Made, sizeTable } from './sizing.ts'
import { cellsOf, displayOf, type Table, tableOf, wrapped } from './structure.ts'

export const isTable = (item: Markup): boolean => /^(?:inline-)?table$/.test(displayOf(item))
export const isTablePart = (display: string): boolean => display.startsWith('table-')

/** A caption is as wide as its table, and widens it only by a `width` of its own. */
function captionOf({ type, props }: MarkupElement, tableSide: unknown): MarkupElement {
  const order = (props.style?.captionSide ?? tableSide) === 'bottom' ? 1 : -1
  const isSized = /^[\d.]+(?:px|r?em)?$/.test(String(props.style?.width))
  const width = isSized ? {} : { width: 0, minWidth: '100%', boxSizing: 'border-box' }
  return { type, props: { ...props, style: { ...props.style, display: 'block', order, ...width } } }
}

/** The tables of one layout. */
export class Tables {
  /** Inner tables come first, since a cell is measured with all that it holds. */
  readonly #all: [Table, Map<object, Made>][] = []

  size(engine: LayoutEngine): void {
    for (const [table, made] of this.#all) sizeTable(table, made, engine)
  }

  /** Rows and cells that stand in no table get one. In a flexbox or a grid, each gets its own. */
  withStrayParts(children: Markup[], areItems: boolean): Markup[] {
    if (!children.some((child) => isTablePart(displayOf(child)))) return children
    return (areItems ? children.map((child) => [child]) : [children])
      .flatMap((some) => wrapped(some, (display) => !isTablePart(display), 'table'))
      .map((part) => (isTable(part) ? this.grid(part as MarkupElement, areItems) : part))
  }

  /** As an item of a flexbox or a grid, a table stretches. Elsewhere it is as wide as its content. */
  grid(element: MarkupElement, isItem: boolean): MarkupElement {
    const table = tableOf(element)
    for (const cell of cellsOf(table)) {
      const children = this.withStrayParts(childrenOf(cell.element), false)
      cell.element = { ...cell.element, props: { ...cell.element.props, children } }
    }
    const made = new Map<object, Made>()
    const note: Note = (part, each) =>
      hooked(each, { onBox: (box, style) => void made.set(part, { box, style }) })
    this.#all.push([table, made])

    const { height, width = 'auto', ...own } = element.props.style!
    const centred = Object.entries(own).some(
      ([name, value]) => name.startsWith('margin') && /auto/.test(`${value}`),
    )
    const style = {
      ...own,
      display: own.display === 'table' ? 'grid' : 'inline-grid',
      width: width === 'auto' && (!isItem || centred) ? 'fit-content' : width,
      minHeight: height ?? own.minHeight,
    }
    const children = itemsOf(table, note)
    if (table.captions.length === 0)
      return note(table, { ...element, props: { ...element.props, style, children } })

    // A caption lies outside the table's border, so both go in one more box.
    const inner = {
      ...picked(style, (name) => OF_OWN_BOX.test(name) || name === 'borderCollapse'),
      ...{ boxSizing: 'border-box', display: 'grid', width: width === 'auto' ? width : '100%' },
    }
    const parts = [
      note(table, { type: 'div', props: { style: inner, children } }),
      ...table.captions.map((each) => captionOf(each, own.captionSide)),
    ]
    const outer = picked(style, (name) => !OF_OWN_BOX.test(name))
    return { ...element, props: { ...element.props, style: outer, children: parts } }
  }
}
