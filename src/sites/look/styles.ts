import type { Declaration } from '../../css/declarations.ts'
import { ownBudget } from '../../pictures/budget/card-budget.ts'
import { matching } from '../../pictures/svg/css/select.ts'
import { declarationsIn, rulesIn } from '../../pictures/svg/css/sheet.ts'
import { withVariables } from '../../pictures/svg/css/values.ts'
import { Job } from '../../pictures/svg/job.ts'
import { Allowance } from '../../pictures/svg/limits.ts'
import type { Element } from '../../svg/element.ts'
import { mayMatch } from './may-match.ts'
import { lineageOf } from './page-tree.ts'
import type { Sheets } from './sheets.ts'

/** The properties that are kept, by the declarations that set them. A shorthand's value is kept whole. */
const SETS: Partial<Record<string, string[]>> = {
  color: ['color'],
  'color-scheme': ['color-scheme'],
  background: ['background-color', 'background-image'],
  'background-color': ['background-color'],
  'background-image': ['background-image'],
  font: ['font-family', 'font-weight'],
  'font-family': ['font-family'],
  'font-weight': ['font-weight'],
}
const WORTH_READING = /(?:^|[;{\s])(?:color|background|font(?:-family|-weight)?\s*:|--)/i
/** A value is parsed anew each time that it is asked for. */
const STEPS_A_CHARACTER = 20
const INHERITS = /^(?:inherit|unset|revert(?:-layer)?|currentcolor)$/i

const propertiesOf = (name: string): string[] =>
  name.startsWith('--') ? [name] : Object.hasOwn(SETS, name) ? SETS[name]! : []

/** What old pages say in the attributes of `<body>`. */
function hintsOf(element: Element): Declaration[] {
  const body = lineageOf(element).at(-2)
  const hints =
    element === body
      ? { bgcolor: 'background', text: 'color' }
      : element.name === 'a'
        ? { link: 'color' }
        : {}
  return Object.entries(hints).flatMap(([attribute, name]) => {
    const value = body?.attributes.get(attribute)
    return value ? { name, value, important: false } : []
  })
}

/** The cascade, for a few of a page's elements and those around them. Too much CSS throws a `PictureFailure`. */
export class Styles {
  /** It counts the work, by the limits of an SVG's CSS. */
  readonly #job = new Job({
    allowance: new Allowance(),
    budget: ownBudget(),
    lettering: async () => [],
    notices: new Set(),
  })
  readonly #declared = new Map<Element, Map<string, Declaration>>()

  constructor(page: readonly Element[], wanted: readonly Element[], { blocks, layers }: Sheets) {
    const targets = [...new Set(wanted.flatMap(lineageOf))]
    const isLikely = mayMatch(page, targets)
    const rules = blocks
      .filter(({ prelude, body }) => prelude[0] !== '@' && WORTH_READING.test(body) && isLikely(prelude))
      .flatMap(({ prelude, body, layer }) => {
        this.#job.allowance.spend('css', prelude.length + body.length)
        // Each selector of a list becomes a rule.
        this.#job.allowance.spend('elements', prelude.split(',').length - 1)
        const rank = layers.get(layer) ?? layers.size
        return rulesIn(`${prelude}{${body}}`, this.#job).map((rule) => ({ ...rule, rank }))
      })
      .filter(({ selector }) => isLikely(selector))
      .sort((one, other) => one.rank - other.rank || one.specificity - other.specificity)

    for (const target of targets) this.#declare(target, hintsOf(target))
    for (const { selector, declarations } of rules)
      for (const target of matching(selector, targets, this.#job)) this.#declare(target, declarations)
    for (const target of targets) this.#declare(target, declarationsIn(target.attributes.get('style') ?? ''))
    // Variables are looked up among the attributes.
    for (const [{ attributes }, declared] of this.#declared)
      for (const [name, { value }] of declared) if (name.startsWith('--')) attributes.set(name, value)
  }

  #declare(element: Element, declarations: readonly Declaration[]): void {
    const declared = this.#declared.get(element) ?? new Map<string, Declaration>()
    this.#declared.set(element, declared)
    for (const declaration of declarations)
      for (const property of propertiesOf(declaration.name))
        if (declaration.important || !declared.get(property)?.important) declared.set(property, declaration)
  }

  /** What the element itself is given, with its variables filled in. `name` may be a shorthand's. */
  own(element: Element, property: string): Declaration | undefined {
    const declaration = this.#declared.get(element)?.get(property)
    const value = declaration && withVariables(declaration.value, element, this.#job)?.trim()
    this.#job.allowance.spend('steps', 1 + (value?.length ?? 0) * STEPS_A_CHARACTER)
    return value && !INHERITS.test(value) ? { ...declaration, value } : undefined
  }

  /** The same, or else what it inherits. */
  inherited(element: Element | undefined, property: string): Declaration | undefined {
    return element && (this.own(element, property) ?? this.inherited(element.parent, property))
  }

  /** The names of the variables that reach an element. */
  variablesAt(element: Element): string[] {
    const names = lineageOf(element).flatMap((each) => [...(this.#declared.get(each)?.keys() ?? [])])
    return [...new Set(names)].filter((name) => name.startsWith('--'))
  }
}
