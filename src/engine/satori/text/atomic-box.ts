import type { Atomic, AtomicSize } from '../../text/items/item.ts'
import type { TextStyle } from '../../text/style.ts'
import type { LayoutBox } from '../modules/boxes.ts'
import { verticalAlignOf } from './box-styles.ts'
import { flowOf, givenHeight, hasItems, LAYOUT_SCALE, newBox, withStyles } from './box-tree.ts'
import type { StyledElement } from './elements.ts'
import type { Page } from './page.ts'

const WIDTHS = ['width', 'minWidth', 'maxWidth', 'paddingLeft', 'paddingRight', 'marginLeft', 'marginRight']
const MARGINS = ['marginLeft', 'marginRight']

/** A box stands on its last line. A flex or grid container stands on its first item, or else on that item's bottom edge. */
function baselineOf(box: LayoutBox, page: Page, isFirst: boolean): number | undefined {
  const leaf = page.paragraphs.get(box)?.baselines()
  if (leaf) return isFirst ? leaf.firstBaseline : leaf.lastBaseline
  const children = flowOf(box).filter(({ style }) => !style.float)
  const isContainer = hasItems(box)
  for (const child of isContainer ? children.slice(0, 1) : isFirst ? children : children.reverse()) {
    const baseline =
      baselineOf(child, page, isFirst || isContainer) ?? (isContainer ? child.layout.height : undefined)
    if (baseline !== undefined) return child.layout.top + baseline
  }
  return undefined
}

/** An inline block or an inline picture. Satori lays it out alone, and it remembers its size for each room. */
export class AtomicBox implements Atomic {
  readonly box: LayoutBox
  readonly verticalAlign: Atomic['verticalAlign']
  readonly #element: StyledElement
  readonly #container: LayoutBox
  readonly #page: Page
  readonly #isTurned: boolean
  readonly #sizes = new Map<string, AtomicSize>()
  /** The room that it was last asked about, and the one that its boxes were last laid out in. */
  #asked: { key: string; room: number; scale: number; fills: boolean } | undefined
  #laidOut: string | undefined

  /** `isTurned` is for one in vertical text, whose line runs along its height. */
  constructor(element: StyledElement, container: LayoutBox, page: Page, isTurned: boolean) {
    this.box = element.box
    this.verticalAlign = verticalAlignOf(element.style)
    this.#element = element
    this.#container = container
    this.#page = page
    this.#isTurned = isTurned
  }

  get style(): TextStyle {
    return this.#element.text
  }

  layOut(room: number, scale: number, fills = false): AtomicSize {
    const { style } = this.box
    const isRelative = WIDTHS.some(
      (name) => typeof style[name] === 'object' || /%|stretch/.test(String(style[name])),
    )
    // With room to spare it is as wide as it can be, so nested boxes are not laid out again for every width.
    if (this.#isTurned || (!fills && !isRelative && room > 0 && room < Infinity)) {
      const widest = this.#sizeIn(Infinity, scale, false)
      if (this.#isTurned)
        return {
          width: widest.height,
          height: widest.width,
          baseline: widest.width / 2 + this.style.size * scale * 0.36,
        }
      if (widest.width <= room) return widest
    }
    return this.#sizeIn(room, scale, fills)
  }

  /** Lays its boxes out for the room that it was last asked about. */
  settle(): void {
    const { key, room, scale, fills } = this.#asked!
    if (key !== this.#laidOut) this.#compute(key, room, scale, fills)
  }

  /** Puts its margin box at `x` and `y`. */
  moveTo(x: number, y: number): void {
    this.settle()
    this.box.layout.left += x
    this.box.layout.top += y
  }

  #sizeIn(room: number, scale: number, fills: boolean): AtomicSize {
    const key = `${this.#page.revision} ${room} ${scale} ${fills}`
    this.#asked = { key, room, scale, fills }
    if (!this.#sizes.has(key)) this.#sizes.set(key, this.#compute(key, room, scale, fills))
    return this.#sizes.get(key)!
  }

  #compute(key: string, room: number, scale: number, fills: boolean): AtomicSize {
    const { box } = this
    const { style } = box
    const change: LayoutBox['style'] = {}
    if (fills) change.width = room
    // In endless room, `fit-content` would take the box's margins off its width.
    else if (style.width === 'auto' && !style.replaced)
      change.width = room === Infinity ? 'max-content' : 'fit-content'
    for (const name of MARGINS) if (style[name] === 'auto') change[name] = 0
    // A picture in fitted text shrinks with the letters.
    for (const name of style.replaced && scale !== 1 ? ['width', 'height'] : [])
      if (typeof style[name] === 'number') change[name] = style[name] * scale
    // Percentages and sizing keywords need a block around the box, which stands for the one that its line is in.
    const isDefinite = room > 0 && room < Infinity
    const block = newBox(box, {
      display: 'flow-root',
      width: isDefinite ? room : 'auto',
      height: givenHeight(this.#container) ?? 'auto',
    })
    block.children.push(box)
    withStyles(new Map([[box, change]]), () =>
      this.#page.engine.computeLayout(block, {
        width: room === 0 ? 'min-content' : undefined,
        pointScaleFactor: LAYOUT_SCALE,
      }),
    )
    this.#laidOut = key
    const { width, height, margin } = box.layout
    const outerHeight = height + margin.top + margin.bottom
    const isClipped = style.display === 'flow-root' && this.#element.style.overflow === 'hidden'
    const baseline = isClipped ? undefined : baselineOf(box, this.#page, false)
    return {
      width: width + margin.left + margin.right,
      height: outerHeight,
      baseline: baseline === undefined ? outerHeight : margin.top + baseline,
    }
  }
}
