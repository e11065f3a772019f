import { compile, type Options } from 'css-select'
import { type Element, isElement } from '../../../svg/element.ts'
import { PictureFailure } from '../../failure.ts'
import type { Job } from '../job.ts'

type Node = Element | string

/** Every look at the document is counted, since some selectors take a power of its size. */
function adapterFor({ allowance }: Job): Options<Node, Element>['adapter'] {
  const counted = <T>(value: T, steps = 1): T => {
    allowance.spend('steps', steps)
    return value
  }
  return {
    isTag: (node): node is Element => counted(isElement(node)),
    getAttributeValue: ({ attributes }, name) =>
      counted(attributes.get(name), 1 + (attributes.get(name)?.length ?? 0) / 8),
    hasAttrib: ({ attributes }, name) => counted(attributes.has(name)),
    getName: ({ name }) => counted(name),
    getParent: ({ parent }) => counted(parent ?? null),
    getChildren: (node) => counted(isElement(node) ? node.children : []),
    getSiblings: (node) => counted((isElement(node) && node.parent?.children) || [node]),
    getText: (node) => (isElement(node) ? '' : node),
    removeSubsets: (nodes) => nodes,
  }
}

export function matching(selector: string, elements: readonly Element[], job: Job): Element[] {
  try {
    job.allowance.spend('steps', elements.length)
    return elements.filter(
      compile<Node, Element>(selector, { adapter: adapterFor(job), xmlMode: true, relativeSelector: false }),
    )
  } catch (error) {
    if (error instanceof PictureFailure) throw error
    // A browser passes over a selector that it does not know, too.
    return []
  }
}
