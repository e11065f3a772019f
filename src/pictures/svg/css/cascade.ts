import { compile, type Options } from 'css-select'
import { PictureFailure } from '../../failure.ts'
import { allIn, type Element, isElement } from '../element.ts'
import type { Job } from '../job.ts'
import { attributesFor, COLOURS } from './properties.ts'
import { type Declaration, declarationsIn, holds, rulesIn } from './sheet.ts'
import { plainPaint } from './values.ts'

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

function matching(selector: string, elements: readonly Element[], job: Job): Element[] {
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

/** A colour that is no colour is passed over, so that a fallback before it counts. */
function isValid([name, value]: [string, string], job: Job): boolean {
  if (!COLOURS.has(name) || /var\(|^(?:inherit|initial|unset)$/i.test(value)) return value !== ''
  return plainPaint(value, 'black', job) !== undefined
}

/** Turns style sheets and `style` attributes into attributes. */
export function cascade(root: Element, job: Job): void {
  const elements = allIn(root)
  const counted = (css: string): string => {
    // An embedded font is one token.
    const plain = css.replace(/;base64,[\w+/=]*/g, '')
    job.allowance.spend('css', plain.length)
    return plain
  }
  const sheets = elements.filter(
    ({ name, attributes }) => name === 'style' && holds(attributes.get('media') ?? ''),
  )
  const rules = sheets.flatMap(({ children }) =>
    rulesIn(counted(children.filter((child) => !isElement(child)).join('')), job),
  )
  const groups: { targets: Element[]; declarations: Declaration[] }[] = rules
    .sort((a, b) => a.specificity - b.specificity)
    .map(({ selector, declarations }) => ({ targets: matching(selector, elements, job), declarations }))

  // Inkscape gives thousands of elements the same long style.
  const byStyle = new Map<string, Element[]>()
  for (const element of elements) {
    const style = element.attributes.get('style')
    if (style) (byStyle.get(style) ?? byStyle.set(style, []).get(style)!).push(element)
  }
  for (const [style, targets] of byStyle)
    groups.push({ targets, declarations: declarationsIn(counted(style)) })

  for (const important of [false, true]) {
    for (const { targets, declarations } of groups) {
      job.allowance.spend('steps', declarations.length)
      if (targets.length === 0) continue
      const settings = declarations.filter((each) => each.important === important).flatMap(attributesFor)
      for (const [name, value] of settings.filter((setting) => isValid(setting, job))) {
        job.allowance.spend('steps', targets.length * (20 + value.length))
        for (const { attributes } of targets) attributes.set(name, value)
      }
    }
  }
}
