import { adopt, allIn, childrenOf, copyOf, type Element, isElement } from '../../svg/element.ts'
import type { Job } from './job.ts'
import { DEEPEST, tooDeep } from './limits.ts'

const KNOWN =
  /^(?:svg|g|a|switch|defs|symbol|use|image|path|rect|circle|ellipse|line|polyline|polygon|text|tspan|textPath|(?:linear|radial)Gradient|stop|pattern|clipPath|mask|marker|filter|fe[A-Z]\w+)$/
const TEMPLATED = /Gradient$|^pattern$|^filter$/
const KEEPS_LINK = new Set(['image', 'feImage', 'textPath'])
/** What copying an attribute costs, beside its characters. */
const ATTRIBUTE_STEPS = 20
/** A character that is copied is parsed twice and written once. */
const CHARACTER_STEPS = 6

export function countedCopy(original: Element, job: Job): Element {
  for (const { attributes, children } of allIn(original)) {
    job.allowance.spend('elements')
    job.allowance.spend('steps', children.length)
    for (const [name, { length }] of attributes)
      job.allowance.spend('steps', ATTRIBUTE_STEPS + (name === 'href' ? 1 : length * CHARACTER_STEPS))
  }
  return copyOf(original)
}

/** A gradient, pattern or filter takes what it lacks from the one that it links to. */
function fillFromTemplates(element: Element, job: Job): void {
  const seen = new Set([element])
  let template = job.find(element.attributes.get('href'))
  for (
    ;
    template && TEMPLATED.test(template.name) && !seen.has(template);
    template = job.find(template.attributes.get('href'))
  ) {
    if (seen.add(template).size > DEEPEST) throw tooDeep()
    job.allowance.spend(
      'steps',
      template.attributes.size * ATTRIBUTE_STEPS + template.children.length + element.children.length,
    )
    for (const [name, value] of template.attributes)
      if (name !== 'id' && !element.attributes.has(name)) element.attributes.set(name, value)
    if (childrenOf(element).length === 0)
      adopt(
        element,
        childrenOf(template).map((child) => countedCopy(child, job)),
      )
  }
}

/** Pictures are drawn as for a reader of English. */
function isOffered({ name, attributes }: Element): boolean {
  const languages = attributes.get('systemLanguage')
  if (attributes.has('requiredExtensions') || (languages !== undefined && !/(?:^|[\s,])en\b/.test(languages)))
    return false
  return KNOWN.test(name)
}

/** A `use` keeps its name for now, and holds a copy of what it shows. */
function instantiate(use: Element, shown: Element[], job: Job): Element | undefined {
  const link = use.attributes.get('href')
  const original = job.find(link)
  use.children = []
  if (link && !link.trim().startsWith('#')) job.omit('the other files that it links to')
  if (!original || shown.includes(original)) return undefined
  const copy = countedCopy(original, job)
  if (copy.name === 'symbol') copy.attributes.delete('display')
  if (copy.name === 'symbol' || copy.name === 'svg') {
    copy.name = 'svg'
    for (const side of ['width', 'height'])
      if (use.attributes.has(side)) copy.attributes.set(side, use.attributes.get(side)!)
  }
  adopt(use, [copy])
  return original
}

function expandIn(element: Element, shown: Element[], job: Job): void {
  if (shown.length > DEEPEST) throw tooDeep()
  const { name, attributes } = element
  // What has been expanded already, and then copied, has lost its link.
  const original = name === 'use' && attributes.has('href') ? instantiate(element, shown, job) : undefined
  if (TEMPLATED.test(name)) fillFromTemplates(element, job)
  if (!KEEPS_LINK.has(name)) attributes.delete('href')
  for (const used of ['style', 'class', 'requiredFeatures', 'systemLanguage']) attributes.delete(used)

  const offered = element.children.filter((child) => !isElement(child) || isOffered(child))
  const hasHtml = childrenOf(element).some((child) => child.name === 'foreignObject')
  if (hasHtml && !(name === 'switch' && offered.some(isElement))) job.omit('its HTML (foreignObject)')
  if (childrenOf(element).some((child) => child.name === 'flowRoot')) job.omit('its flowed text (flowRoot)')
  element.children = name === 'switch' ? offered.filter(isElement).slice(0, 1) : offered
  if (name === 'switch') element.name = 'g'
  if (name === 'a') element.name = /^(?:text|tspan)/.test(element.parent?.name ?? '') ? 'tspan' : 'g'
  for (const child of childrenOf(element)) expandIn(child, [...shown, original ?? element], job)
}

/** Leaves only elements that draw or define something, with every link between them followed. */
export function expand(root: Element, job: Job): void {
  for (const element of allIn(root)) {
    const id = element.attributes.get('id')
    job.allowance.spend('elements')
    if (id && !job.ids.has(id)) job.ids.set(id, element)
    else element.attributes.delete('id')
  }
  expandIn(root, [], job)
}
