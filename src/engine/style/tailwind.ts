import { LRUCache } from 'lru-cache'
import { compile } from 'tailwindcss'
import { PREFLIGHT, THEME } from '../../../wasm/built/tailwind-sheets.js'
import { checkNesting } from '../css-nesting.ts'
import { templateProblem } from '../template-problem.ts'
import { blanked } from '../tree/css-literals.ts'

/** A compiler keeps every class that it has seen, and writes them all out. Past these, a new one is quicker. */
const MOST_KEPT_CLASSES = 800
const MOST_KEPT_CHARACTERS = 50_000
/** One for each theme in use, and for each set of classes that others must not see. Each holds about 2 MB. */
const MOST_COMPILERS = 3

/** Each of these multiplies a class's rules or its selector, or is read by recursion. */
const [MOST_VARIANTS, MOST_SELF_REFERENCES, LONGEST_VARIANTS] = [10, 8, 400]

/** It comes first, so that the layers have this order whichever sheet names one of them. */
export const LAYER_ORDER = '@layer theme, base, components, utilities;'

/** A class that is not is left out, and so is named as unknown. */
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

/** Whether its rule could matter to a design that lacks it: by a selector such as `[:not(&)]:`, or by an open string. */
const mayReachOthers = (name: string): boolean =>
  /\](?:\/[\w-]+)?:/.test(name.replace(/\[&?[\w>+~*=-]*\]/g, '')) ||
  /['"\\{};]/.test(name.replace(/'[^'"()[\]\\]*'/g, ''))

interface Compiler {
  build(classes: string[]): string
  seen: Set<string>
  characters: number
}

export interface TailwindSetup {
  preflight: boolean
  /** The user's own, with `@theme`, `@apply` and the like. */
  css: string
}

const compilers = new LRUCache<string, Compiler>({ max: MOST_COMPILERS })

async function start({ preflight, css }: TailwindSetup): Promise<Compiler> {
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
  return { build, seen: new Set(), characters: 0 }
}

/** A style sheet for at least these classes. A `--name` among them keeps that variable of the theme. */
export async function tailwindSheet(given: readonly string[], setup: TailwindSetup): Promise<string> {
  const classes = given.filter(isCompilable)
  const key = JSON.stringify([setup.preflight, setup.css, classes.filter(mayReachOthers).sort()])
  const compiler = compilers.get(key) ?? (await start(setup))
  const added = classes.filter((name) => !compiler.seen.has(name))
  // It is kept again only once its sheet is known to be sound, or one design's mistake would fail all after it.
  compilers.delete(key)
  const sheet = compiler.build(classes)
  if (added.length > 0) checkNesting(sheet)
  for (const name of added) {
    compiler.seen.add(name)
    compiler.characters += name.length
  }
  if (compiler.seen.size <= MOST_KEPT_CLASSES && compiler.characters <= MOST_KEPT_CHARACTERS)
    compilers.set(key, compiler)
  return sheet
}
