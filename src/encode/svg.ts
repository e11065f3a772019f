import { Buffer } from 'node:buffer'
import type { Bitmap, Rect } from '../raster/bitmap.ts'
import { isOpaque } from '../raster/blend.ts'
import { free } from '../raster/free.ts'
import { svgPath } from '../raster/outline.ts'
import { reachOf } from '../raster/paint/blur.ts'
import { effectPixels } from '../raster/paint/layers.ts'
import { contains, grown, union } from '../raster/rect.ts'
import { type Effect, type Group, type Layer, onlyCuts, type Paint, type Scene } from '../raster/scene.ts'
import { encodeJpeg } from './jpeg/encode.ts'
import { encodePng } from './png/encode.ts'

const EMBEDDED_JPEG_QUALITY = 88

export const box = ({ x, y, width, height }: Rect): string =>
  `x="${x}" y="${y}" width="${width}" height="${height}"`
const fading = (opacity = 1): string => (opacity < 1 ? ` opacity="${opacity.toFixed(3)}"` : '')

// Pictures go in as pixels that we encode, so nothing of the original file, such as a script, can come along.
export function dataUri(bitmap: Bitmap, exact: boolean = !isOpaque(bitmap)): string {
  const [type, file] = exact
    ? ['png', encodePng(bitmap)]
    : ['jpeg', encodeJpeg(bitmap, EMBEDDED_JPEG_QUALITY)]
  return `data:image/${type};base64,${Buffer.from(file).toString('base64')}`
}

function glyphsSvg(
  { glyphs, size, colour, opacity, fade, rect }: Layer & { kind: 'glyphs' },
  id: string,
): string {
  const paths = glyphs.map(({ outline, x, y }) => {
    const scale = size / outline.unitsPerEm
    return `<path transform="matrix(${scale} 0 0 ${scale} ${x} ${y})" d="${svgPath(outline)}"/>`
  })
  if (!fade) return `<g fill="${colour}"${fading(opacity)}>${paths.join('')}</g>`
  const stops = '<stop stop-color="#fff"/><stop offset="1" stop-color="#fff" stop-opacity="0"/>'
  return [
    `<linearGradient id="${id}fade" gradientUnits="userSpaceOnUse" x2="0" y1="${fade.from}" y2="${fade.to}">${stops}</linearGradient>`,
    `<mask id="${id}mask"><rect ${box(rect)} fill="url(#${id}fade)"/></mask>`,
    `<g fill="${colour}"${fading(opacity)} mask="url(#${id}mask)">${paths.join('')}</g>`,
  ].join('')
}

function paintSvg(paint: Paint & { kind: 'linear' | 'radial' | 'tile' }, id: string): string {
  const matrix = `"matrix(${paint.matrix.join(' ')})"`
  if (paint.kind === 'tile')
    return `<pattern id="${id}" patternUnits="userSpaceOnUse" width="${paint.width}" height="${paint.height}" patternTransform=${matrix}>${layersSvg(paint.layers, `${id}-`)}</pattern>`
  const stops = paint.stops.map(
    ({ offset, colour, opacity }) =>
      `<stop offset="${offset}" stop-color="${colour}" stop-opacity="${opacity}"/>`,
  )
  const place = paint.kind === 'linear' ? 'x2="1"' : 'cx="0" cy="0" r="1"'
  return `<${paint.kind}Gradient id="${id}" gradientUnits="userSpaceOnUse" ${place} gradientTransform=${matrix} spreadMethod="${paint.repeats ? 'repeat' : 'pad'}">${stops.join('')}</${paint.kind}Gradient>`
}

function effectSvg(effect: Effect): string {
  if (effect.kind === 'recolour') return `<feColorMatrix values="${effect.values.join(' ')}"/>`
  const blur = `<feGaussianBlur stdDeviation="${effect.sigma}"/>`
  if (effect.kind === 'blur') return blur
  const { x, y, colour, opacity, inset, withSource } = effect
  const source = withSource ? '<feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>' : ''
  return `${blur}<feOffset dx="${x}" dy="${y}" result="cast"/><feFlood flood-color="${colour}" flood-opacity="${opacity}"/><feComposite in2="cast" operator="${inset ? 'out' : 'in'}"/>${source}`
}

const isBlurred = ({ effect, layers: [first, second] }: Group): boolean =>
  (effect?.kind === 'blur' && effect.sigma > 0) || (first?.kind === 'group' && !second && isBlurred(first))

/** The id of each group whose pixels are in the file being written. Many elements may share one as their mask. */
const pictured = new Map<Group, string>()

/** A group's effect as pixels, without its masks. JPEG does no harm to what is blurred. */
function picturedSvg(group: Group, id: string): string {
  if (pictured.has(group)) return `<use href="#${pictured.get(group)}"/>`
  pictured.set(group, `${id}pixels`)
  const bitmap = effectPixels({ ...group, masks: [] })
  const href = dataUri(bitmap, !isBlurred(group) || !isOpaque(bitmap))
  free(bitmap.data)
  return `<image id="${id}pixels" ${box(group.rect)} href="${href}"/>`
}

function groupSvg(group: Group, id: string): string {
  const { rect, layers, effect, masks, opacity, blend, sharesLayers } = group
  let svg = sharesLayers ? picturedSvg(group, id) : layersSvg(layers, id)
  let bounds = sharesLayers ? rect : union(layers.map((layer) => layer.rect))
  if (effect && !sharesLayers) {
    bounds = grown(union([bounds, rect]), effect.kind === 'recolour' ? 0 : reachOf(effect.sigma))
    const filter = `<filter id="${id}filter" filterUnits="userSpaceOnUse" ${box(bounds)} color-interpolation-filters="sRGB">${effectSvg(effect)}</filter>`
    svg = `${filter}<g filter="url(#${id}filter)">${svg}</g>`
  }
  for (const [index, mask] of masks.entries()) {
    const name = `${id}mask${index}`
    svg = `<mask id="${name}" maskUnits="userSpaceOnUse" ${box(rect)}>${layersSvg(mask, `${name}-`)}</mask><g mask="url(#${name})">${svg}</g>`
  }
  if (masks.length === 0 && !contains(rect, bounds)) svg = cut(svg, rect, id)
  return onlyCuts(group)
    ? svg
    : `<g${fading(opacity)} style="${blend ? `mix-blend-mode:${blend}` : 'isolation:isolate'}">${svg}</g>`
}

const cut = (svg: string, rect: Rect, id: string): string =>
  `<clipPath id="${id}clip"><rect ${box(rect)}/></clipPath><g clip-path="url(#${id}clip)">${svg}</g>`

function shapeSvg({ rect, outline, paint, evenOdd, opacity }: Layer & { kind: 'shape' }, id: string): string {
  const [server, fill] =
    paint.kind === 'solid' ? ['', paint.colour] : [paintSvg(paint, `${id}paint`), `url(#${id}paint)`]
  const svg = `${server}<path d="${svgPath(outline)}" fill="${fill}"${evenOdd ? ' fill-rule="evenodd"' : ''}${fading(opacity)}/>`
  const { left, top, right, bottom } = outline
  return contains(rect, { x: left, y: top, width: right - left, height: bottom - top })
    ? svg
    : cut(svg, rect, id)
}

function layerSvg(layer: Layer, id: string): string {
  if (layer.kind === 'glyphs') return glyphsSvg(layer, id)
  if (layer.kind === 'group') return groupSvg(layer, id)
  if (layer.kind === 'shape') return shapeSvg(layer, id)
  if (layer.kind === 'fill')
    return `<rect ${box(layer.rect)} fill="${layer.colour}"${fading(layer.opacity)}/>`
  if (layer.kind === 'pixels')
    return `<image ${box(layer.rect)}${fading(layer.opacity)} href="${dataUri(layer.bitmap)}"/>`
  // Every layer numbers its own ids from the start.
  const own = layer.svg.replace(/ id="|url\(#|href="#/g, `$&${id}`)
  return `<g transform="translate(${layer.rect.x} ${layer.rect.y})"${fading(layer.opacity)}>${own}</g>`
}

const layersSvg = (layers: readonly Layer[], id: string): string =>
  layers.map((layer, index) => layerSvg(layer, `${id}${index}-`)).join('')

/** A scene as one self-contained SVG, with its text as outlines. */
export function sceneSvg({ width, height, layers, transparent }: Scene): string {
  const size = `width="${width}" height="${height}"`
  try {
    const body = `${transparent ? '' : `<rect ${size} fill="#fff"/>`}${layersSvg(layers, 'l')}`
    return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}">${body}</svg>`
  } finally {
    pictured.clear()
  }
}
