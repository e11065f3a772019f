import { effortLimit } from '../../effort.ts'
import { Budget } from '../../tree/limits.ts'
import type { Style } from '../../tree/markup.ts'
import type { CascadeHost, CascadeNode } from '../modules/cascade.ts'
import { NO_VARIABLES, substituted, type Variables, variablesOf } from '../workarounds/values/variables.ts'

/** A rule or a variable may be used by every element, and is read again for each. */
const MOST_CHARACTERS = 50_000_000
/** A declaration costs about as much as this many characters, even if a later one beats it. */
const DECLARATION_CHARACTERS = 10

type Applying = Pick<CascadeHost, 'apply' | 'read' | 'generate' | 'nameOf' | 'substituted'>

/**
 * The host's functions that count and limit the work of applying styles in one cascade. `onContent` gets each
 * `content` whose variables it has filled in.
 */
export function applying(onContent: (value: string) => void): Applying {
  const spend = effortLimit(
    MOST_CHARACTERS,
    'its styles, counted each time that they are used, are over 50 million characters.',
  )
  const generated = new Budget()
  const names = new Map<string, string>()
  const variables = new Map<CascadeNode, Variables>()

  function read(value: unknown): void {
    if (typeof value === 'string') spend(value.length)
  }

  function variablesIn(style: Style, parent: CascadeNode | null): Variables {
    if (parent && !variables.has(parent))
      variables.set(parent, variablesIn(parent.style ?? {}, parent.parent))
    const own = variablesOf(style, parent ? variables.get(parent)! : NO_VARIABLES)
    for (const name in style) if (name.startsWith('--')) read(style[name])
    return own
  }

  return {
    read,
    apply: (declarations) => spend(declarations * DECLARATION_CHARACTERS),
    generate(children) {
      for (const child of children)
        if (typeof child === 'string') generated.spend('text', child.length || 1)
        else generated.spend('elements')
    },
    nameOf: (written, convert) => names.get(written) ?? names.set(written, convert(written)).get(written)!,
    substituted(value, style, node) {
      const own = variablesIn(style, node)
      const text = substituted(value, (name) => own[name])
      spend(value.length + (text?.length ?? 0))
      if (text !== undefined) onContent(text)
      return text
    },
  }
}
