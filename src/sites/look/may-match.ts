import type { Element } from '../../svg/element.ts'
import { classesOf } from './page-tree.ts'

const NAME = /[.#](?:[\w-]|[^\0-\x7f]|\\.)+/g
const NOT_AT_REST = /::|:(?:hover|focus|active|visited|before|after|checked|target)/
const BRACKETED = /\\.|\[[^\]]*\]?|\([^()]*\)/g

function namesOf(elements: readonly Element[]): Set<string> {
  const names = new Set<string>()
  for (const element of elements) {
    names.add(element.name).add(`#${element.attributes.get('id')}`)
    for (const name of classesOf(element).split(/\s+/)) names.add(`.${name}`)
  }
  return names
}

/** Less what stands in brackets, up to three deep. */
const outline = (selectors: string): string =>
  [1, 2, 3].reduce((text) => text.replace(BRACKETED, (found) => (found[0] === '\\' ? found : '')), selectors)

/** A quick test of a rule's selectors, by their names alone. It fails nearly all that match none of `targets`. */
export function mayMatch(
  page: readonly Element[],
  targets: readonly Element[],
): (selectors: string) => boolean {
  const [inPage, inTargets] = [namesOf(page), namesOf(targets)]
  const hasAll = (known: Set<string>, selector: string): boolean =>
    (selector.match(NAME) ?? []).every((name) => known.has(name.replace(/\\(.)/g, '$1')))
  return (selectors) =>
    outline(selectors)
      .split(/(?<!\\),/)
      .some((selector) => {
        const subject = selector
          .trim()
          .split(/[\s>+~]+/)
          .at(-1)!
        const [tag] = /^[a-z][\w-]*/i.exec(subject) ?? []
        const isKnown = (!tag || inTargets.has(tag.toLowerCase())) && hasAll(inTargets, subject)
        return isKnown && !NOT_AT_REST.test(selector) && hasAll(inPage, selector)
      })
}
