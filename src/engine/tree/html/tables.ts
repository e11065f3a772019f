import type { Expanded, ExpandedElement } from '../expanded.ts'

const CELLS = { td: 'tr', th: 'tr' }
/** For each parent, the element that a browser puts around a child that cannot stand right in it. */
const IMPLIED: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  table: { col: 'colgroup', tr: 'tbody', td: 'tbody', th: 'tbody' },
  thead: CELLS,
  tbody: CELLS,
  tfoot: CELLS,
}
const ENDS_A_GROUP = new Set(['caption', 'colgroup', 'thead', 'tbody', 'tfoot', 'tr'])

/** Children with the `tbody`, `tr` and `colgroup` that they imply. It comes last, as rows may be values. */
export function withImpliedParts(parent: string, children: Expanded[]): Expanded[] {
  if (!Object.hasOwn(IMPLIED, parent)) return children
  const result: Expanded[] = []
  const groups: ExpandedElement[] = []
  let group: ExpandedElement | undefined
  for (const child of children) {
    const name = typeof child === 'string' ? '' : child.type
    const type = Object.hasOwn(IMPLIED[parent]!, name) ? IMPLIED[parent]![name] : undefined
    if (type && type !== group?.type) {
      group = { type, props: {}, children: [] }
      groups.push(group)
      result.push(group)
    } else if (!type && ENDS_A_GROUP.has(name)) group = undefined
    const siblings = group?.children ?? result
    siblings.push(child)
  }
  for (const implied of groups) implied.children = withImpliedParts(implied.type, implied.children)
  return result
}
