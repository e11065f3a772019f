import { childrenOf, type MarkupElement } from '../../tree/markup.ts'
import type { Warnings } from '../../warnings.ts'
import type { ClipShapes } from '../modules/boxes.ts'
import { hooked } from './hooks.ts'
import { cssName } from './values/properties.ts'

const REFERENCE = /^url\(["']?#([^"')\s]+)/
const FIGURE = /^(?:path|rect|circle|ellipse|polygon|polyline)$/
const GEOMETRY = /^(?:d|points|c?[xy]|r[xy]?|width|height|transform|clip-rule)$/

function shapeOf({ type, props }: MarkupElement): ClipShapes['shapes'][number] | undefined {
  const geometry = Object.entries(props)
    .map(([name, value]) => [cssName(name), String(value)] as const)
    .filter(([name]) => GEOMETRY.test(name))
  return FIGURE.test(type) && !geometry.some(([, value]) => value.includes('%'))
    ? { type, props: Object.fromEntries(geometry) }
    : undefined
}

/** Gives an element with `clip-path: url(#id)` the shapes of that `<clipPath>`. */
export function withClipShapes(
  element: MarkupElement,
  byId: () => ReadonlyMap<unknown, MarkupElement>,
  { warnings, spend }: { warnings: Warnings; spend(characters: number): void },
): MarkupElement {
  const value = element.props.style?.clipPath
  if (typeof value !== 'string' || !value.startsWith('url(')) return element
  const id = REFERENCE.exec(value)?.[1]
  const clip = id ? byId().get(id) : undefined
  const shapes = (clip ? childrenOf(clip) : []).flatMap((child) =>
    typeof child === 'string' ? [] : [shapeOf(child)],
  )
  if (clip?.type !== 'clipPath' || !shapes.every((shape) => shape !== undefined)) {
    warnings.skipped(
      'value',
      `clip-path: url(${id ? `#${id}` : '…'}), which names no <clipPath> of plain shapes`,
    )
    return element
  }
  spend(JSON.stringify(shapes).length)
  const { clipPathUnits, transform = '' } = clip.props
  return hooked(element, {
    onBox(_, style) {
      style.__clipShapes = {
        inShares: clipPathUnits === 'objectBoundingBox',
        transform: String(transform),
        shapes,
      }
    },
  })
}
