import type { Declaration } from '../../../css/declarations.ts'
import { allIn, type Element, isElement } from '../../../svg/element.ts'
import type { Job } from '../job.ts'
import { attributesFor, COLOURS } from './properties.ts'
import { declarationsIn, holds, rulesIn } from './sheet.ts'
import { plainPaint } from './values.ts'

/** A colour that is no colour is passed over, so that a fallback before it counts. */
function isValid([name, value]: [string, string], job: Job): boolean {
  if (!COLOURS.has(name) || /var\(|^(?:inherit|initial|unset)$/i.test(value)) return value !== ''
  return plainPaint(value, 'black', job) !== undefined
}

/** Turns style sheets and `style` attributes into attributes. */
export async function cascade(root: Element, job: Job): Promise<void> {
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
  // Most SVGs have no rules, and need not load the selector engine.
  const select = rules.length > 0 ? await import('./select.ts') : undefined
  const groups: { targets: Element[]; declarations: Declaration[] }[] = rules
    .sort((a, b) => a.specificity - b.specificity)
    .map(({ selector, declarations }) => ({
      targets: select!.matching(selector, elements, job),
      declarations,
    }))

  // Inkscape gives thousands of elements the same long style.
  const byStyle = new Map<string, Element[]>()
  for (const element of elements) {
    const style = element.attributes.get('style')
    if (style) (byStyle.get(style) ?? byStyle.set(style, []).get(style)!).push(element)
  }
  for (const [style, targets] of byStyle)
    groups.push({ targets, declarations: declarationsIn(counted(style)) })

  for (const important of [false, true]) {
    // The selectors of a list share their declarations.
    const known = new Map<Declaration[], [string, string][]>()
    for (const { targets, declarations } of groups) {
      job.allowance.spend('steps', declarations.length)
      if (targets.length === 0) continue
      const settings =
        known.get(declarations) ??
        declarations
          .filter((each) => each.important === important)
          .flatMap(attributesFor)
          .filter((setting) => isValid(setting, job))
      known.set(declarations, settings)
      for (const [name, value] of settings) {
        job.allowance.spend('steps', targets.length * (20 + value.length))
        for (const { attributes } of targets) attributes.set(name, value)
      }
    }
  }
}
