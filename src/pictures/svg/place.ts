import type { Rect } from '../../raster/bitmap.ts'
import { type Matrix, product, translation } from '../../raster/matrix.ts'
import { adopt, childrenOf, type Element, inherited, make, numberOf } from '../../svg/element.ts'
import { fitting, transformOf, viewBoxIn } from '../../svg/geometry.ts'
import { readTransform } from '../../svg/transform.ts'
import type { Measures } from '../../svg/units.ts'
import { applyFocalRadius } from './definitions.ts'
import type { Job } from './job.ts'
import { matrixOf } from './shapes.ts'

const TRANSFORMS = ['translate', 'rotate', 'scale']

/** Puts an element's children inside a transform, and clips them if `clip` is given. */
export function enclose(element: Element, matrix: Matrix, clip: Rect | undefined, job: Job): void {
  const inner = make('g', { transform: transformOf(matrix) }, element.children)
  const clipPath = clip && job.define(make('clipPath', {}, [make('rect', clip)]))
  adopt(element, [clipPath ? make('g', { 'clip-path': clipPath }, [inner]) : inner])
  element.name = 'g'
}

function placeViewport(svg: Element, { viewport }: Measures, job: Job): void {
  const { attributes } = svg
  const [x, y] = [numberOf(svg, 'x'), numberOf(svg, 'y')]
  const rect = {
    x,
    y,
    width: numberOf(svg, 'width', viewport.width),
    height: numberOf(svg, 'height', viewport.height),
  }
  const box = viewBoxIn(attributes.get('viewBox'))
  const matrix = box ? fitting(box, rect, attributes.get('preserveAspectRatio')) : translation(x, y)
  enclose(svg, matrix, /visible|auto/.test(attributes.get('overflow') ?? '') ? undefined : rect, job)
}

function placeTransform(element: Element, measures: Measures, job: Job): void {
  const { name, attributes } = element
  const key =
    name === 'pattern' ? 'patternTransform' : name.endsWith('Gradient') ? 'gradientTransform' : 'transform'
  const separate = TRANSFORMS.filter((step) => attributes.has(step) && !/^(?:fe|text|tspan)/.test(name))
  const list =
    separate.map((step) => `${step}(${attributes.get(step)})`).join(' ') + (attributes.get(key) ?? '')
  if (!list) return
  const isOwn = /^(?:fill|content|stroke|border)-box/.test(attributes.get('transform-box') ?? '')
  const box = (isOwn && job.boxes.of(element)) || { ...measures.viewport, x: 0, y: 0 }
  attributes.set(key, transformOf(readTransform(list, measures, box, attributes.get('transform-origin'))))
}

/** A clip path may hold no groups, but a `use` or a text in one has become a group. */
function ungrouped(element: Element): Element[] {
  if (element.name !== 'g') return [element]
  if (element.attributes.get('display') === 'none') return []
  return childrenOf(element).flatMap((child) => {
    child.attributes.set('transform', transformOf(product(matrixOf(element), matrixOf(child))))
    for (const name of ['clip-rule', 'visibility']) {
      const value = inherited(child, name)
      if (value) child.attributes.set(name, value)
    }
    if (!child.attributes.has('clip-path') && element.attributes.has('clip-path'))
      child.attributes.set('clip-path', element.attributes.get('clip-path')!)
    return ungrouped(child)
  })
}

/** Makes every transform a matrix, and every viewport and `use` a group. Children come before their parents. */
export function place(
  measured: ReadonlyMap<Element, Measures>,
  groups: ReadonlySet<Element>,
  job: Job,
): void {
  for (const [element, measures] of [...measured].reverse()) {
    const { name } = element
    if (name === 'svg') placeViewport(element, measures, job)
    if (name === 'use') element.name = 'g'
    placeTransform(element, measures, job)
    if (name === 'use') {
      const matrix = product(matrixOf(element), translation(numberOf(element, 'x'), numberOf(element, 'y')))
      element.attributes.set('transform', transformOf(matrix))
    }
    if (name === 'clipPath')
      adopt(
        element,
        childrenOf(element)
          .filter((child) => !groups.has(child))
          .flatMap(ungrouped),
      )
    if (name === 'radialGradient') applyFocalRadius(element)
    if (name === 'ellipse') {
      element.attributes.set('rx', `${numberOf(element, 'rx', numberOf(element, 'ry'))}`)
      element.attributes.set('ry', `${numberOf(element, 'ry', numberOf(element, 'rx'))}`)
    }
  }
}
