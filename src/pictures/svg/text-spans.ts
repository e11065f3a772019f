import { type Element, inherited, isElement, numberIn, numbersIn } from '../../svg/element.ts'
import type { Run } from './lettering.ts'

/** What a `text` or `tspan` says of one character's place. */
export type Position = Partial<Record<(typeof POSITIONS)[number], number>>

/** Characters of one element, with no new position among them but for small shifts. */
export interface SvgTextSpan extends Run {
  element: Element
  /** For each UTF-16 unit. */
  positions: Position[]
}

const POSITIONS = ['x', 'y', 'dx', 'dy', 'rotate'] as const

interface Character {
  text: string
  element: Element
  position: Position
}

function cased(text: string, element: Element): string {
  const transform = inherited(element, 'text-transform')
  if (transform === 'capitalize') return text.replace(/(?<!\S)\p{L}/gu, (letter) => letter.toUpperCase())
  return transform === 'uppercase'
    ? text.toUpperCase()
    : transform === 'lowercase'
      ? text.toLowerCase()
      : text
}

const keepsSpaces = (element: Element): boolean =>
  /^(?:pre|pre-wrap|break-spaces)$/.test(inherited(element, 'white-space') ?? '')

function gather(element: Element, characters: Character[]): void {
  const first = characters.length
  for (const child of element.children) {
    if (isElement(child)) {
      if (/^(?:tspan|textPath)$/.test(child.name) && child.attributes.get('display') !== 'none')
        gather(child, characters)
      continue
    }
    const keeps = keepsSpaces(element)
    for (const text of cased(child.replace(/[\t\r\n]/g, ' '), element))
      if (text !== ' ' || keeps || (characters.at(-1)?.text ?? ' ') !== ' ')
        characters.push({ text, element, position: {} })
  }
  for (const name of POSITIONS) {
    const values = numbersIn(element.attributes.get(name))
    if (values.length === 0) continue
    // The last angle holds for all that follow.
    characters.slice(first).forEach(({ position }, at) => {
      position[name] ??= values[at] ?? (name === 'rotate' ? values.at(-1) : undefined)
    })
  }
}

function runOf(element: Element): Run {
  const weight = inherited(element, 'font-weight') ?? ''
  return {
    text: '',
    weight: numberIn(weight, weight.startsWith('bold') ? 700 : 400),
    italic: /italic|oblique/.test(inherited(element, 'font-style') ?? ''),
    families: (inherited(element, 'font-family') ?? '')
      .split(',', 8)
      .map((name) => name.replace(/["']/g, '').trim()),
    lang: inherited(element, 'lang'),
    rightToLeft: inherited(element, 'direction') === 'rtl',
  }
}

/** A `text` element's characters, with its white space settled, in the pieces that can be shaped whole. */
export function spansOf(text: Element): SvgTextSpan[] {
  const characters: Character[] = []
  gather(text, characters)
  const last = characters.at(-1)
  if (last?.text === ' ' && !keepsSpaces(last.element)) characters.pop()
  const spans: SvgTextSpan[] = []
  for (const { text: character, element, position } of characters) {
    const isPlaced = position.x !== undefined || position.y !== undefined
    if (isPlaced || spans.at(-1)?.element !== element)
      spans.push({ ...runOf(element), element, positions: [] })
    const span = spans.at(-1)!
    span.positions[span.text.length] = position
    span.text += character
  }
  return spans
}
