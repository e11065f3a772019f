import { type ElementKind, KIND } from '../elements.ts'
import type { Expand, Expansion, Place, Props } from '../expansion.ts'
import { html } from '../html/element.ts'
import { styleOf } from '../style.ts'
import { expandVueComponent, type VueNode } from './vue-component.ts'

export const isVueNode = (node: object): node is VueNode => '__v_isVNode' in node

function classOf(given: unknown): string {
  if (Array.isArray(given)) return given.map(classOf).filter(Boolean).join(' ')
  if (typeof given !== 'object' || given === null) return typeof given === 'string' ? given : ''
  return Object.entries(given)
    .flatMap(([name, isOn]) => (isOn ? name : []))
    .join(' ')
}

/** A list is merged, and a value that is a list is its last, as the one that the newest browser takes. */
function mergedStyle(given: unknown): Props {
  if (Array.isArray(given)) return Object.assign({}, ...given.map(mergedStyle))
  return Object.fromEntries(
    Object.entries(styleOf(given)).map(([name, value]) => [
      name,
      Array.isArray(value) ? value.at(-1) : value,
    ]),
  )
}

/** A node's children. Those of a component are its slots. */
function contentOf({ children }: VueNode): unknown {
  const slot = (children as { default?: unknown } | null | undefined)?.default
  return typeof slot === 'function' ? slot() : children
}

function propsOf(node: VueNode): Props {
  const { key: _, ref_for: __, ref_key: ___, innerHTML, textContent, ...props } = node.props ?? {}
  if ('class' in props) props.class = classOf(props.class)
  if ('style' in props) props.style = mergedStyle(props.style)
  for (const { dir, value } of node.dirs ?? []) {
    const added = dir.getSSRProps?.({ value }, node)
    const hidden = dir.name === 'show' && !value ? { display: 'none' } : undefined
    Object.assign(
      props,
      added,
      (added?.style || hidden) && { style: mergedStyle([props.style, added?.style, hidden]) },
    )
  }
  // What `<style scoped>` selects by.
  if (node.scopeId) props[node.scopeId] = ''
  return innerHTML
    ? { ...props, dangerouslySetInnerHTML: { __html: innerHTML } }
    : { ...props, children: textContent ?? contentOf(node) }
}

/** What Vue's `h` gives. Its children stand beside its props. */
export function expandVue(node: VueNode, place: Place, expand: Expand): Expansion {
  const { type } = node
  if (typeof type === 'symbol') {
    if (type.description === 'v-cmt') return []
    return expand(type.description === 'v-stc' ? html(String(node.children)) : node.children, place)
  }
  if (typeof type === 'string' || (type as { [KIND]?: ElementKind })[KIND])
    return expand({ type, props: propsOf(node) }, place)
  if (type.__isSuspense || type.__isTeleport) return expand(node.ssContent ?? contentOf(node), place)
  return expandVueComponent(node, type, place, expand)
}
