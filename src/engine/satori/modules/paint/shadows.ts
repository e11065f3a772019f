// https://drafts.csswg.org/css-backgrounds/#box-shadow
import { buildXMLString as tag } from 'satori-source/utils.ts'
import {
  clipped,
  evenly,
  type Insets,
  insetArea,
  insetsOf,
  outlineOf,
  type PaintedBox,
  rectangle,
  sidesOf,
  urlOf,
} from './box-shapes.ts'

interface Shadow extends Partial<Record<'offsetX' | 'offsetY' | 'blurRadius' | 'spreadRadius', number>> {
  color: string
  inset?: boolean
}

/** A blur's tail is too faint to see past this many of its radii. */
const BLUR_REACH = 2

const shadowsOf = ({ style }: PaintedBox, inset: boolean): Shadow[] =>
  ((style.boxShadow ?? []) as Shadow[]).filter((shadow) => Boolean(shadow.inset) === inset).reverse()

/** How far outside its box a shadow can reach. */
const reachOf = ({ offsetX = 0, offsetY = 0, blurRadius = 0, spreadRadius = 0 }: Shadow): number =>
  Math.ceil(Math.max(Math.abs(offsetX), Math.abs(offsetY)) + Math.abs(spreadRadius) + blurRadius * BLUR_REACH)

const moved = (box: PaintedBox, { offsetX = 0, offsetY = 0 }: Shadow): PaintedBox => ({
  ...box,
  left: box.left + offsetX,
  top: box.top + offsetY,
})

/** The blurred shadow of a shape or, if it is inset, of all around it. svg/filter-steps.ts knows the filter by its id. */
function blurred(box: PaintedBox, index: number, d: string, shadow: Shadow): string {
  const { blurRadius = 0, color, inset } = shadow
  const id = `satori_s-${box.id}-${inset ? 'inner' : 'outer'}-${index}`
  const region = { filterUnits: 'userSpaceOnUse', ...sidesOf(insetArea(box, evenly(-reachOf(shadow)))) }
  const steps =
    tag('feGaussianBlur', { stdDeviation: blurRadius / 2, result: 'blur' }) +
    tag('feFlood', { 'flood-color': color }) +
    tag('feComposite', { in2: 'blur', operator: inset ? 'out' : 'in' })
  return tag('filter', { id, ...region }, steps) + tag('path', { d, fill: '#fff', filter: urlOf(id) })
}

/** A fragment's box as it goes on past the sides at which its line cuts it, by `reach`. */
function uncut(box: PaintedBox, reach: number): PaintedBox {
  const { left, right } = box.style.__cutSides ?? {}
  return { ...box, ...insetArea(box, [0, right ? -reach : 0, 0, left ? -reach : 0]) }
}

/** The shadows that a box casts. None of them shows under the box itself. */
export function outerShadowsSvg(box: PaintedBox): string {
  const shadows = shadowsOf(box, false)
  if (shadows.length === 0) return ''
  const parts = shadows.map((shadow, index) => {
    const d = outlineOf(moved(uncut(box, reachOf(shadow)), shadow), evenly(-(shadow.spreadRadius ?? 0)))
    return d && (shadow.blurRadius ? blurred(box, index, d, shadow) : tag('path', { d, fill: shadow.color }))
  })
  const [reach, cut] = [Math.max(...shadows.map(reachOf)), box.style.__cutSides]
  const around = rectangle(insetArea(box, [-reach, cut?.right ? 0 : -reach, -reach, cut?.left ? 0 : -reach]))
  return clipped(`outside-${box.id}`, around + outlineOf(box, evenly(0)), parts.join(''))
}

/** The shadows that fall inside a box's padding edge. */
export function innerShadowsSvg(box: PaintedBox): string {
  const shadows = shadowsOf(box, true)
  if (shadows.length === 0) return ''
  const padding = insetsOf(box, 'padding-box')
  const parts = shadows.map((shadow, index) => {
    const hole = outlineOf(
      moved(uncut(box, reachOf(shadow)), shadow),
      padding.map((inset) => inset + (shadow.spreadRadius ?? 0)) as Insets,
    )
    return hole && shadow.blurRadius
      ? blurred(box, index, hole, shadow)
      : tag('path', { d: rectangle(box) + hole, fill: shadow.color, 'fill-rule': 'evenodd' })
  })
  return clipped(`inside-${box.id}`, outlineOf(box, padding), parts.join(''))
}
