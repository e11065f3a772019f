import border from 'satori-source/builder/border.ts'
import { resolveBorderRadii } from 'satori-source/builder/border-radius.ts'
import { buildXMLString as tag } from 'satori-source/utils.ts'
import {
  clipped,
  evenly,
  hasCornerShapes,
  type Insets,
  insetArea,
  insetsOf,
  isRounded,
  outlineOf,
  type PaintedBox,
  SIDES,
  sidesOf,
} from './box-shapes.ts'

/** Chromium draws the dots of a thinner border as squares. */
const THINNEST_ROUND_DOT = 4

/** A solid border in one colour. With square corners it is four rectangles, which are the quickest to paint. */
function ringSvg(box: PaintedBox, widths: Insets, fill: unknown): string {
  if (isRounded(box))
    return tag('path', {
      d: outlineOf(box, evenly(0)) + outlineOf(box, widths),
      fill,
      'fill-rule': 'evenodd',
    })
  const [top, right, bottom, left] = widths
  const { width, height } = box
  const strips: Insets[] = [
    [0, 0, height - top, 0],
    [top, 0, bottom, width - right],
    [height - bottom, 0, 0, 0],
    [top, width - left, bottom, 0],
  ]
  return strips
    .map((strip, side) => (widths[side] ? tag('rect', { ...sidesOf(insetArea(box, strip)), fill }) : ''))
    .join('')
}

/** The length of the line along the middle of a rounded border. */
function lengthAround(box: PaintedBox, width: number): number {
  let length = 2 * (box.width + box.height) - 4 * width
  for (const radii of resolveBorderRadii(box, box.style)!) {
    const [x, y] = radii.map((radius) => Math.max(0, radius - width / 2)) as [number, number]
    // Ramanujan's approximation of a quarter of an ellipse.
    if (x && y) length += (Math.PI / 4) * (3 * (x + y) - Math.sqrt((3 * x + y) * (x + 3 * y))) - x - y
  }
  return length
}

/** As in Chromium, dots go evenly round a curved border, with gaps as near to their own width as can be. */
function dotsSvg(box: PaintedBox, width: number, stroke: unknown): string {
  const length = Math.trunc(lengthAround(box, width))
  const fewer = Math.max(1, Math.floor(length / (2 * width)))
  const miss = (count: number): number => Math.abs(length / count - 2 * width)
  // Chromium shortens each step a little, so that rounding never loses the last dot.
  const step = length / (miss(fewer) < miss(fewer + 1) ? fewer : fewer + 1) - 0.01
  const dots =
    width < THINNEST_ROUND_DOT
      ? { 'stroke-dasharray': `${width} ${width}` }
      : { 'stroke-dasharray': `0 ${step}`, 'stroke-linecap': 'round' }
  return tag('path', {
    d: outlineOf(box, evenly(width / 2)),
    fill: 'none',
    stroke,
    'stroke-width': width,
    ...dots,
  })
}

/** A box's border. Satori draws those whose sides differ, and the styles other than solid and dotted. */
export function borderSvg(box: PaintedBox): string {
  const { id, left, top, width, height, style } = box
  const widths = insetsOf(box, 'padding-box')
  const drawn = SIDES.filter((_, side) => widths[side]! > 0)
  if (drawn.length === 0) return ''
  const [line, colour] = ['Style', 'Color'].map((part) => style[`border${drawn[0]}${part}`])
  const isAlike =
    !hasCornerShapes(box) &&
    drawn.every((side) => style[`border${side}Style`] === line && style[`border${side}Color`] === colour)
  if (isAlike && line === 'solid') return ringSvg(box, widths, colour)
  if (isAlike && line === 'dotted' && isRounded(box) && widths.every((each) => each === widths[0]))
    return dotsSvg(box, widths[0], colour)
  return clipped(
    `border-${id}`,
    outlineOf(box, evenly(0)),
    border({ id, left, top, width, height, props: {} }, style),
  )
}
