// A page is the design without what lies on other pages, and is laid out by itself. So an element that holds a break
// is on each of its pages, with its padding and its background.

import type { StyledDrawing } from '../styled-drawing.ts'
import { Budget } from '../tree/limits.ts'
import { childrenOf, elementsIn, type Markup, type MarkupElement, type Style } from '../tree/markup.ts'
import { CarriedCounters } from './counters.ts'

const FORCED = /^\s*(?:page|always|all|left|right|recto|verso)\b/i
const BOXLESS = /^(?:head|title|meta|link|style|script|template|noscript)$/

/** An element as it is on each of its pages, and whether a break comes before or after it. */
interface Fragments {
  parts: Markup[]
  before: boolean
  after: boolean
}

/** The children of one element on one page, each with its index among them all. */
type Group = { at: number; part: Markup }[]

const styleOf = ({ props, slot }: MarkupElement): Style => ({ ...props.style, ...slot?.style })

/** Whether it takes room in the flow. Only then can it force a break, or start a page. */
function isInFlow(item: Markup): boolean {
  if (typeof item === 'string') return item.trim() !== ''
  const { hidden = false } = item.props
  const { display = hidden === false ? '' : 'none', position } = styleOf(item)
  return !BOXLESS.test(item.type) && display !== 'none' && position !== 'absolute' && position !== 'fixed'
}

const hasIds = (svg: MarkupElement): boolean => elementsIn(childrenOf(svg)).some(({ props }) => props.id)

/** A browser prints a table's head and a fixed element on every page. An unseen `<svg>` may be a sprite for any. */
function isRepeated(item: Markup): item is MarkupElement {
  if (typeof item === 'string') return false
  const { position, width = item.props.width } = styleOf(item)
  const isSprite = item.type === 'svg' && (!isInFlow(item) || Number.parseFloat(String(width)) === 0)
  return /^(?:thead|colgroup)$/.test(item.type) || position === 'fixed' || (isSprite && hasIds(item))
}

/** The element once for each group of its children. A child that is on several pages is in each of those groups. */
function partsOf(element: MarkupElement, groups: readonly Group[], budget: Budget): MarkupElement[] {
  const children = childrenOf(element)
  const repeated = children.flatMap((child, at) => (isRepeated(child) ? [{ at, part: child }] : []))
  const repeatedCount = elementsIn(repeated.map(({ part }) => part)).length
  const counters = new CarriedCounters(element)
  let counted = 0
  return groups.map((group) => {
    budget.spend('elements', 1 + repeatedCount)
    for (const child of children.slice(counted, group[0]!.at))
      if (typeof child !== 'string') counters.add(child)
    counted = group[0]!.at
    budget.spend('parts', counters.size)
    const inOrder = [...group, ...repeated].sort((a, b) => a.at - b.at)
    return { ...element, props: { ...counters.props(), children: inOrder.map(({ part }) => part) } }
  })
}

function fragmentsOf(item: Markup, budget: Budget): Fragments {
  if (typeof item === 'string') return { parts: [item], before: false, after: false }
  const { breakBefore, breakAfter, pageBreakBefore, pageBreakAfter } = styleOf(item)
  let before = FORCED.test(String(breakBefore ?? pageBreakBefore))
  let [isEmpty, isPending] = [true, false]
  const groups: Group[] = [[]]
  for (const [at, child] of childrenOf(item).entries()) {
    if (isRepeated(child)) continue
    if (!isInFlow(child)) {
      groups.at(-1)!.push({ at, part: child })
      continue
    }
    const fragments = fragmentsOf(child, budget)
    // As in CSS, a break before the first child, or after the last, is the parent's own.
    if (isEmpty) before ||= fragments.before
    else if (isPending || fragments.before) groups.push([])
    for (const [index, part] of fragments.parts.entries())
      if (index === 0) groups.at(-1)!.push({ at, part })
      else groups.push([{ at, part }])
    isEmpty = false
    isPending = fragments.after
  }
  const after = isPending || FORCED.test(String(breakAfter ?? pageBreakAfter))
  return { parts: groups.length > 1 ? partsOf(item, groups, budget) : [item], before, after }
}

const split = (page: MarkupElement): MarkupElement[] =>
  fragmentsOf(page, new Budget()).parts as MarkupElement[]

/** A drawing for each page that its forced breaks make. */
export function pagesOf(drawing: StyledDrawing): StyledDrawing[] {
  const pages = split(drawing.page)
  if (pages.length === 1) return [drawing]
  return pages.map((page, at) => ({
    ...drawing,
    page,
    restyled: drawing.restyled && (async (sizes) => split(await drawing.restyled!(sizes))[at] ?? page),
  }))
}
