import type { LayoutBox } from '../modules/boxes.ts'
import { contentSize, flowOf, withStyles } from './box-tree.ts'
import {
  type Chain,
  excessHeights,
  flowHeight,
  overflowsAny,
  overflowsIn,
  probeStyles,
} from './fitted-room.ts'
import type { FittedText } from './fitted-text.ts'
import type { Page } from './page.ts'

export interface Fitting {
  page: Page
  /** Lays the whole page out. */
  layOut(): void
  /** The box that lays a box out: its parent, or the paragraph whose line it stands in. */
  outerOf(box: LayoutBox): LayoutBox | undefined
  /** The design is a frame, in which a `Text` gives way only as its own style says. */
  isFramed: boolean
}

const isInFrame = ({ element }: FittedText, { isFramed }: Fitting): boolean =>
  isFramed && Boolean(element.markup.title) && element.parent?.markup.role === 'box'

function chainOf(text: FittedText, fitting: Fitting): Chain {
  const chain = [text.element.box]
  if (isInFrame(text, fitting)) return chain
  for (let box = fitting.outerOf(chain[0]!); box; box = fitting.outerOf(box))
    if (box.style.display !== 'contents') chain.push(box)
  return chain
}

/** Among others, text keeps one line at its least size even where there is no room for it. */
function keepsOneLine([box, parent]: Chain): boolean {
  return (
    Boolean(parent) &&
    box!.style.height === 'auto' &&
    box!.style.maxHeight === undefined &&
    flowOf(parent!).length > 1
  )
}

interface Room {
  text: FittedText
  width: number
  height: number
  /** The height that the text has at its largest. */
  wanted: number
}

function roomsOf(texts: readonly FittedText[], fitting: Fitting): Room[] {
  const { page, layOut } = fitting
  const chains = texts.map((text) => chainOf(text, fitting))
  const styles = probeStyles(
    texts.map(({ element }, at) => ({ chain: chains[at]!, yieldsFirst: Boolean(element.markup.title) })),
  )
  const probed = (isEmpty: boolean): ReturnType<typeof overflowsIn> =>
    withStyles(styles, () => {
      for (const text of texts) text.probe(isEmpty)
      page.revision++
      layOut()
      for (const paragraph of page.paragraphs.values()) paragraph.settle()
      return overflowsIn(chains)
    })
  const full = probed(false)
  const boxes = texts.map(({ element: { box } }) => ({ ...contentSize(box), wanted: flowHeight(box) }))
  const excess = full.some(overflowsAny) ? excessHeights(chains, full, probed(true)) : []
  return texts.map((text, at) => {
    const { width, height, wanted } = boxes[at]!
    const left = isInFrame(text, fitting) ? height : wanted - (excess[at] ?? 0)
    const keepsLine = left < wanted && keepsOneLine(chains[at]!)
    return { text, width, wanted, height: keepsLine ? Math.max(left, text.leastHeight) : left }
  })
}

/** Finds the room of each fitted text, and fits it. The page must then be laid out once more. */
export function fitAll(all: readonly FittedText[], fitting: Fitting): void {
  const texts = all.filter(({ paragraphs }) => paragraphs.length > 0)
  if (texts.length === 0) return
  const rooms = roomsOf(texts, fitting)
  const squeezed = rooms.filter(({ height, wanted }) => height < wanted)
  // Text gives way by whole lines, so the others seldom take exactly their shares. The tallest gets what they leave.
  const last =
    squeezed.length > 0 && rooms.length > 1
      ? squeezed.reduce((a, b) => (b.wanted > a.wanted ? b : a))
      : undefined
  for (const room of rooms) if (room !== last) room.text.fitTo(room.width, room.height)
  for (const { text, width, height } of last ? roomsOf([last.text], fitting) : []) text.fitTo(width, height)
  fitting.page.revision++
}
