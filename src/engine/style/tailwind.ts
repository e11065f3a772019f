import { LRUCache } from 'lru-cache'
import { compile } from 'tailwindcss'
import { PREFLIGHT, THEME } from '../../../wasm/built/tailwind-sheets.js'
import { templateProblem } from '../template-problem.ts'
import { checkNesting } from './nesting.ts'

/** A compiler keeps every class that it has seen, and writes them all out. Past these, a new one is quicker. */
const MOST_KEPT_CLASSES = 800
const MOST_KEPT_CHARACTERS = 50_000
/** One for each theme in use. Each holds about 2 MB. */
const MOST_COMPILERS = 3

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
  const sheet = `@layer theme, base, components, utilities;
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
export async function tailwindSheet(classes: readonly string[], setup: TailwindSetup): Promise<string> {
  const key = `${setup.preflight} ${setup.css}`
  const compiler = compilers.get(key) ?? (await start(setup))
  const sheet = compiler.build([...classes])
  for (const name of classes) if (!compiler.seen.has(name)) compiler.characters += name.length
  for (const name of classes) compiler.seen.add(name)
  if (compiler.seen.size > MOST_KEPT_CLASSES || compiler.characters > MOST_KEPT_CHARACTERS)
    compilers.delete(key)
  else compilers.set(key, compiler)
  return sheet
}
