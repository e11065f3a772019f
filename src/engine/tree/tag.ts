import type { ElementKind } from './elements.ts'
import { after, type Expand, type Expansion, type Place, type Props } from './expansion.ts'
import { html } from './html/element.ts'
import { checkDepth } from './limits.ts'
import { sourceOf } from './source.ts'
import { styleOf } from './style.ts'

function withinOf(type: string, kind: ElementKind | undefined, outer: Place['within']): Place['within'] {
  if (kind === 'text' || outer === 'text') return 'text'
  return type === 'svg' || (outer === 'svg' && type !== 'foreignObject') ? 'svg' : undefined
}

/** An element of HTML or SVG, or one of our own. */
export function expandTag(
  { type, kind }: { type: string; kind?: ElementKind },
  all: Props,
  place: Place,
  expand: Expand,
): Expansion {
  const { children, ref: _, dangerouslySetInnerHTML, ...props } = all
  place.budget.spend('elements')
  checkDepth(place.depth + 1)
  // A still picture has no events, and an SVG would get a handler's source as an attribute.
  for (const name in props) if (typeof props[name] === 'function') delete props[name]
  if ('style' in props) props.style = styleOf(props.style)
  if ('src' in props) props.src = sourceOf(props.src)
  if (type === 'script') return [{ type, kind, props, children: [] }]
  const inner = (dangerouslySetInnerHTML as { __html?: unknown } | undefined)?.__html ?? undefined
  // A style sheet is not text to draw, and may hold a whole font.
  const sheet = type === 'style' && (inner ?? children)
  if (typeof sheet === 'string' || sheet instanceof String)
    return [{ type, kind, props, children: sheet.length > 0 ? [String(sheet)] : [] }]
  const inside = { ...place, depth: place.depth + 1, within: withinOf(type, kind, place.within) }
  return after(expand(inner === undefined ? children : html(String(inner)), inside), (expanded) => [
    { type, kind, props, children: expanded },
  ])
}
