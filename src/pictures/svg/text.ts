import svgpath from 'svgpath'
import { type Matrix, product, scalesOf, translation } from '../../raster/matrix.ts'
import { svgPath } from '../../raster/outline.ts'
import { adopt, allIn, childrenOf, type Element, inherited, isElement, make } from '../../svg/element.ts'
import { transformOf } from '../../svg/geometry.ts'
import type { Job } from './job.ts'
import { layOutText, type Placed } from './text-layout.ts'
import { spansOf } from './text-spans.ts'

/** The slant that browsers give a font with no italic. */
const SLANT: Matrix = [1, 0, -0.25, 1, 0, 0]
/** Where each line lies below the baseline, in ems. */
const LINES = { underline: 0.1, 'line-through': -0.3, overline: -0.95 }
const LINE_THICKNESS = 0.06

/** To a thousandth of an em. */
const digitsFor = (matrix: Matrix): number =>
  Math.max(0, Math.min(20, Math.ceil(3 - Math.log10(scalesOf(matrix)[1])) || 0))

function outlinesOf({ cluster, element, matrix }: Placed): string {
  const decoration = inherited(element, 'text-decoration') ?? inherited(element, 'text-decoration-line') ?? ''
  const lines = Object.entries(LINES).filter(([name]) => decoration.includes(name))
  const moved = (data: string, by: Matrix): string =>
    `${svgpath(data)
      .matrix([...by])
      .round(digitsFor(matrix))}`
  const glyphs = cluster.glyphs.map(({ outline, x, y }) => {
    const inEms = product(translation(x, y), [1 / outline.unitsPerEm, 0, 0, 1 / outline.unitsPerEm, 0, 0])
    const closed = `${svgPath(outline).replace(/(?!^)M/g, 'ZM')}Z`
    return moved(closed, product(matrix, cluster.needsSlant ? product(SLANT, inEms) : inEms))
  })
  const rules = lines.map(([, y]) => moved(`M0 ${y}H${cluster.advance}v${LINE_THICKNESS}H0Z`, matrix))
  return [...glyphs, ...rules].join('')
}

function replaceWithPaths(text: Element, letters: readonly Placed[]): void {
  const data = new Map<Element, string>()
  for (const element of allIn(text)) {
    element.name = 'g'
    element.children = childrenOf(element)
    for (const name of ['rotate', 'href']) element.attributes.delete(name)
    if (element !== text) element.attributes.delete('transform')
  }
  for (const letter of letters) {
    const { element, cluster, matrix } = letter
    data.set(element, (data.get(element) ?? '') + outlinesOf(letter))
    if (!cluster.emoji) continue
    const { svg, left: x, top: y, size } = cluster.emoji
    const href = `data:image/svg+xml,${svg.replaceAll('%', '%25')}`
    const image = make('image', { x, y, width: size, height: size, href, transform: transformOf(matrix) })
    adopt(element, [...element.children, image])
  }
  const plain = {
    'fill-rule': 'nonzero',
    'clip-rule': 'nonzero',
    'marker-start': 'none',
    'marker-mid': 'none',
    'marker-end': 'none',
  }
  for (const [element, d] of data) adopt(element, [make('path', { ...plain, d }), ...element.children])
}

/** Turns every `text` into paths, in the card's fonts. */
export async function outlineText(root: Element, job: Job): Promise<void> {
  const texts = allIn(root).filter(({ name }) => name === 'text')
  if (texts.length === 0) return
  for (const { children } of texts.flatMap((text) => allIn(text)))
    for (const child of children) if (!isElement(child)) job.allowance.spend('steps', child.length * 100)
  const spans = texts.map(spansOf)
  const all = spans.flat()
  const runs = all.map(({ element, positions, ...run }) => run)
  for (const { text } of runs) job.allowance.spend('letters', text.length)
  const clusters = await job.context.lettering(runs)
  const shaped = new Map(all.map((span, at) => [span, clusters[at]!]))
  texts.forEach((text, at) => {
    if (/^(?:tb|vertical)/.test(inherited(text, 'writing-mode') ?? ''))
      job.omit('vertical writing: its text runs across')
    replaceWithPaths(text, layOutText(spans[at]!, shaped, job))
  })
}
