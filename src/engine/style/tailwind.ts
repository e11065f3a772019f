import { compile } from 'tailwindcss'
import { PREFLIGHT, THEME } from '../../../wasm/built/tailwind-sheets.js'
import { blanked } from '../../css/literals.ts'
import { cacheSection } from '../../isolate-cache.ts'
import { checkNesting } from '../css-nesting.ts'
import { templateProblem } from '../template-problem.ts'

/** Each of these multiplies a class's rules or its selector, or is read by recursion. */
const [MOST_VARIANTS, MOST_SELF_REFERENCES, LONGEST_VARIANTS] = [10, 8, 400]

/** It comes first, so that the layers have this order whichever sheet names one of them. */
export const LAYER_ORDER = '@layer theme, base, components, utilities;'

/** Whether Tailwind can compile this class cheaply. Any other is skipped and reported as unknown. */
function isCompilable(name: string): boolean {
  if (!/[:*]/.test(name)) return true
  const plain = blanked(name)
  const variants = plain.slice(0, plain.lastIndexOf(':') + 1)
  const count = (pattern: RegExp): number => variants.match(pattern)?.length ?? 0
  return (
    // Tailwind would write it out, and it would hide the rules after it.
    !plain.includes('/*') &&
    variants.length <= LONGEST_VARIANTS &&
    count(/:+/g) <= MOST_VARIANTS &&
    count(/&/g) <= MOST_SELF_REFERENCES &&
    count(/(?<![\w-])(?:marker|selection):/g) <= 1
  )
}

export interface TailwindSetup {
  preflight: boolean
  /** The user's own, with `@theme`, `@apply` and the like. */
  css: string
}

const sheets = cacheSection<string>('tailwind ', ({ length }) => length)

/**
 * Each set of classes gets a new compiler. A used one would also write the rules, the variables and the `@property`
 * rules of all the classes that it has seen, and so let one card change the next.
 */
async function compiled(classes: string[], { preflight, css }: TailwindSetup): Promise<string> {
  checkNesting(css)
  const sheet = `${LAYER_ORDER}
@layer theme {${THEME}}
${preflight ? `@layer base {${PREFLIGHT}}` : ''}
@layer utilities {@tailwind utilities;}
${css}`
  const refuse = (id: string): never => {
    throw new Error(`${id} cannot be loaded: plugins and JavaScript configs are not run`)
  }
  // Its fallbacks for old browsers would only be more rules to match.
  const { build } = await compile(sheet, { polyfills: 0, loadModule: refuse, loadStylesheet: refuse }).catch(
    (error: Error) => {
      throw templateProblem(`Tailwind cannot read its CSS: ${error.message.replace(/\s+/g, ' ')}`)
    },
  )
  const built = build(classes)
  checkNesting(built)
  return built
}

/** A style sheet for these classes. A `--name` among them keeps that variable of the theme. */
export async function tailwindSheet(given: readonly string[], setup: TailwindSetup): Promise<string> {
  const classes = given.filter(isCompilable).sort()
  const key = JSON.stringify([setup.preflight, setup.css, classes])
  return sheets.get(key) ?? sheets.put(key, await compiled(classes, setup))
}
