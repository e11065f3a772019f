// What a box's `clip-path` and `overflow` cut. Satori's layout hands descendants the id `satori_cp-ID` of the result.
import { buildClipPath } from 'satori-source/builder/clip-path.ts'
import { buildXMLString as tag } from 'satori-source/utils.ts'
import {
  areaOf,
  evenly,
  type Insets,
  insetArea,
  insetsOf,
  outlineOf,
  type PaintedBox,
  rectangle,
  urlOf,
} from './box-shapes.ts'

/** Further than any card reaches. */
const UNBOUNDED = 1e5

/** https://drafts.csswg.org/css-overflow/#overflow-clip-edge */
function overflowEdge(box: PaintedBox): string {
  const { overflowX, overflowY, overflowClipMargin, _overflowClipBox } = box.style
  if (overflowX === 'clip' && overflowY === 'clip') {
    const insets = insetsOf(box, String(_overflowClipBox ?? 'padding-box'))
    return outlineOf(box, insets.map((inset) => inset - (Number(overflowClipMargin) || 0)) as Insets)
  }
  const insets = insetsOf(box, 'padding-box')
  if (overflowX !== 'visible' && overflowY !== 'visible') return outlineOf(box, insets)
  const isOpen = (side: number): boolean => (side % 2 ? overflowX : overflowY) === 'visible'
  return rectangle(insetArea(box, insets.map((inset, side) => (isOpen(side) ? -UNBOUNDED : inset)) as Insets))
}

/** The `<clipPath>` of a box's own `clip-path`, within the clip `outer`. */
function shapeSvg(
  box: PaintedBox,
  id: string,
  transform: string | undefined,
  outer: string | undefined,
): string {
  const { left, top, width, height, style } = box
  const attributes = { id: `satori_cp-${id}`, 'clip-path': outer }
  if (style.__clipShapes) {
    const { inShares, transform: own, shapes } = style.__clipShapes
    const place = `${transform ?? ''} matrix(${inShares ? width : 1} 0 0 ${inShares ? height : 1} ${left} ${top}) ${own}`
    const figures = shapes.map(({ type, props }) => tag(type, props)).join('')
    return tag('clipPath', attributes, tag('g', { transform: place }, figures))
  }
  const [name = ''] = /\b\w+-box\b/.exec(String(style.clipPath)) ?? []
  const clipPath = String(style.clipPath).replace(name, '').trim()
  const reference = { ...areaOf(box, name), id, matrix: transform, currentClipPath: outer }
  const d = clipPath ? rectangle(insetArea(box, evenly(-UNBOUNDED))) : outlineOf(box, insetsOf(box, name))
  return (
    buildClipPath(reference, { ...style, clipPath }, style) ||
    tag('clipPath', attributes, tag('path', { d, transform }))
  )
}

/** The definitions of a box's clips, and the link to the one that cuts the box itself. */
export function clipsOf(
  box: PaintedBox,
  transform: string | undefined,
): { svg: string; link: string | undefined } {
  const { id, style } = box
  const cutsContent = style.overflow === 'hidden'
  let [svg, link] = ['', urlOf(style._inheritedClipPathId)]
  if (style.clipPath && style.clipPath !== 'none') {
    const shapeId = cutsContent ? `${id}-shape` : id
    svg = shapeSvg(box, shapeId, transform, link)
    link = urlOf(`satori_cp-${shapeId}`)
  }
  if (cutsContent)
    svg += tag(
      'clipPath',
      { id: `satori_cp-${id}`, 'clip-path': link },
      tag('path', { d: overflowEdge(box), transform }),
    )
  return { svg, link }
}
