import type { Rect, Size } from '../../raster/bitmap.ts'
import { allIn, type Element } from '../../svg/element.ts'
import { transformOf, viewBoxIn } from '../../svg/geometry.ts'
import { readTransform } from '../../svg/transform.ts'
import { type Measures, pixelsIn, ROOT_FONT_SIZE } from '../../svg/units.ts'
import type { WorkBudget } from '../budget/work.ts'
import type { Raster } from '../formats/raster.ts'
import { parsingDemands } from './limits.ts'
import { parseSvg, svgText } from './parse.ts'
import { Boxes } from './shapes.ts'

/** A sound SVG. Its size is the one that a browser would give it. */
export interface SvgPicture extends Size {
  kind: 'svg'
  text: string
  viewBox: Rect
  /** What the file itself says. The rest of its size and its view box are worked out. */
  declared: Partial<Size> & { hasViewBox: boolean }
  /** Its `preserveAspectRatio`. */
  aspect: string
  /** Whether the empty margins around its view box count as part of it. */
  keepsMargins?: boolean
  /** Whether fonts may make a difference to it. */
  lettered: boolean
}

/** What a picture's file holds, recognised but not yet drawn. */
export type Content = Raster | SvgPicture

/** What browsers give a picture that has no size. */
const USUAL = { x: 0, y: 0, width: 300, height: 150 }
const UNKNOWN = { width: Number.NaN, height: Number.NaN }
const MEASURES: Measures = { fontSize: ROOT_FONT_SIZE, viewport: UNKNOWN, page: UNKNOWN }

function sideOf({ attributes }: Element, name: 'width' | 'height'): number | undefined {
  const styled = new RegExp(`(?:^|;)\\s*${name}\\s*:([^;]*)`).exec(attributes.get('style') ?? '')?.[1]
  return [attributes.get(name), styled]
    .map((side) => pixelsIn(side, MEASURES, Number.NaN))
    .find((side) => side! > 0)
}

/** How far its shapes reach, for an SVG that does not say how large it is. */
function reachOf(root: Element): Size {
  const all = allIn(root)
  for (const { attributes } of all) {
    const list = attributes.get('transform')
    if (list) attributes.set('transform', transformOf(readTransform(list, MEASURES, USUAL)))
  }
  const { x, y, width, height } = new Boxes().of({ ...root, name: 'g' }) ?? USUAL
  const isMeasured = x + width > 0 && y + height > 0 && !all.some(({ name }) => /^(?:text|use|a)$/.test(name))
  const least = isMeasured ? { width: 0, height: 0 } : USUAL
  const reach = { width: Math.max(least.width, x + width), height: Math.max(least.height, y + height) }
  return Number.isFinite(reach.width * reach.height) ? reach : USUAL
}

export function readSvg(file: Uint8Array, work: WorkBudget): SvgPicture {
  const text = svgText(file)
  work.spend(parsingDemands(text).nanoseconds)
  const root = parseSvg(text)
  const [width, height] = [sideOf(root, 'width'), sideOf(root, 'height')]
  let viewBox = viewBoxIn(root.attributes.get('viewBox'))
  const declared = { width, height, hasViewBox: viewBox !== undefined }
  if (!viewBox) {
    const reach = width && height ? USUAL : reachOf(root)
    viewBox = { x: 0, y: 0, width: width ?? reach.width, height: height ?? reach.height }
  }
  const ratio = viewBox.width / viewBox.height
  return {
    kind: 'svg',
    text,
    width: width ?? (height ? height * ratio : viewBox.width),
    height: height ?? (width ? width / ratio : viewBox.height),
    viewBox,
    declared,
    aspect: root.attributes.get('preserveAspectRatio') ?? '',
    lettered: /[<:]text\b|data:image\/svg/.test(text),
  }
}

/** Its size without the empty margins that a view box of another shape leaves. */
export function trimmedSize(svg: SvgPicture): Size {
  if (svg.keepsMargins || /none|slice/.test(svg.aspect)) return svg
  const scale = Math.min(svg.width / svg.viewBox.width, svg.height / svg.viewBox.height)
  return { width: svg.viewBox.width * scale, height: svg.viewBox.height * scale }
}

/**
 * The SVG as a browser shows it in a box of this size. Its view box is fitted to the box. With none, it is stretched
 * along each side that it declares, and along any other its shapes keep their size.
 */
export function shownIn(svg: SvgPicture, { width, height }: Size): SvgPicture {
  const { declared } = svg
  if (declared.hasViewBox) return { ...svg, width, height, keepsMargins: true }
  const viewBox = { x: 0, y: 0, width: declared.width ?? width, height: declared.height ?? height }
  return { ...svg, width, height, viewBox, aspect: 'none' }
}
