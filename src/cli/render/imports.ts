import { dirname, extname, resolve } from 'node:path'
import type { Inputs } from './inputs.ts'

export const MODULE_ENDINGS = ['.tsx', '.ts', '.jsx', '.js', '.mjs', '.mts', '.cjs', '.cts']

/** Any quoted word may name a module or a file. One that does not is only looked for in vain. */
const QUOTED =
  /(?<import>\b(?:from|import|require)\s*\(?\s*)?(?<quote>["'`])(?<name>[^"'`\s<>]{1,200})\k<quote>/g

/**
 * Tells `inputs` of the files that a module imports or names, and theirs in turn, and gives the packages among them. It
 * reads the text, so that a module which does not load is followed too.
 */
export function followImports(
  entry: string,
  inputs: Inputs,
  locate: (name: string, importer: string) => string | undefined,
): Set<string> {
  const [modules, packages] = [new Set([entry]), new Set<string>()]
  for (const module of modules) {
    for (const { groups } of new TextDecoder().decode(inputs.read(module)).matchAll(QUOTED)) {
      const name = groups!.name!
      const isPath = /^\.\.?\//.test(name)
      const path = resolve(dirname(module), name)
      if (!groups!.import) {
        if (isPath || /\.[a-z]\w+$/i.test(name)) inputs.has(path)
        continue
      }
      const found = locate(name, module)
      if (!found && isPath) for (const ending of ['', ...MODULE_ENDINGS]) inputs.has(path + ending)
      else if (!found || /[\\/]node_modules[\\/]/.test(found)) packages.add(name)
      else if (inputs.has(found) && MODULE_ENDINGS.includes(extname(found))) modules.add(found)
    }
  }
  return packages
}
