// https://drafts.fxtf.org/css-masking/#positioned-masks
import { buildXMLString as tag } from 'satori-source/utils.ts'
import { areaOf, grouped, type PaintedBox, sidesOf, urlOf } from './box-shapes.ts'
import { isPicture } from './css-image.ts'
import { type ImageLayer, imageLayerSvg } from './image-layers.ts'

interface MaskLayer extends ImageLayer {
  composite: string
  mode: string
}

/** SVG masks by brightness and CSS by alpha, so a picture is made white. */
const WHITENING = tag('feColorMatrix', { type: 'matrix', values: '0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 1 0' })

function layerSvg(layer: MaskLayer, box: PaintedBox, id: string): string {
  const byAlpha = layer.mode !== 'luminance'
  const filter = byAlpha && isPicture(layer.image) ? `${id}-alpha` : undefined
  const setting = { id, area: areaOf(box, layer.origin), attributes: { filter: urlOf(filter) } }
  const svg = imageLayerSvg(layer, box, { ...setting, use: byAlpha ? 'mask' : undefined })
  return svg && filter ? tag('filter', { id: filter }, WHITENING) + svg : svg
}

/** A layer over those below it, by one of the operators of `mask-composite`. */
function composited(layer: string, below: string, operator: string, box: PaintedBox, id: string): string {
  if (!/^(?:intersect|subtract|exclude)$/.test(operator)) return below + layer
  const cover = (fill: string, mask?: string): string =>
    tag('rect', { ...sidesOf(box), fill, mask: urlOf(mask) })
  const [upper, lower] = [`${id}-upper`, `${id}-lower`]
  const without = (kept: string, taken: string): string =>
    tag('mask', { id: `${taken}-inverse` }, cover('#fff') + cover('#000', taken)) +
    tag('g', { mask: urlOf(`${taken}-inverse`) }, cover('#fff', kept))
  const masks = tag('mask', { id: upper }, layer) + tag('mask', { id: lower }, below)
  if (operator === 'intersect') return masks + tag('g', { mask: urlOf(upper) }, cover('#fff', lower))
  return masks + without(upper, lower) + (operator === 'exclude' ? without(lower, upper) : '')
}

/** The `<mask>` of a box that has a `mask-image`, within its ancestors' mask. Its descendants use it by this `id`. */
export function maskSvg(box: PaintedBox, id: string, transform: string | undefined): string {
  const layers = box.style.maskImage as MaskLayer[]
  // Satori lists the layers from the bottom one, and leaves out those that are `none`.
  let content = ''
  for (const [index, layer] of layers.entries()) {
    const svg = layerSvg(layer, box, `${id}-layer-${index}`)
    content = index === 0 ? svg : composited(svg, content, layer.composite, box, `${id}-layer-${index}`)
  }
  const outer = urlOf(box.style._inheritedMaskId)
  if (layers.length > 0) return tag('mask', { id }, grouped({ mask: outer }, grouped({ transform }, content)))
  return tag(
    'mask',
    { id },
    tag('rect', { x: -1e5, y: -1e5, width: 2e5, height: 2e5, fill: '#fff', mask: outer }),
  )
}
