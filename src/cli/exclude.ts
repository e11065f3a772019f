import { isAbsolute, relative, resolve, sep } from 'node:path'
import { glob } from 'tinyglobby'
import { quoted } from '../problem.ts'

export const EXCLUDE_FLAG = { type: 'string', multiple: true } as const

export interface Exclusion {
  has(path: string): boolean
  /** One for each pattern that leaves out none of the files. */
  remarks: string[]
}

/** A pattern may start at `base` or at the working folder. As in .gitignore, a bare name is looked for at any depth. */
function spellings(typed: string, base: string): string[] {
  const pattern = typed.trim().replaceAll(sep, '/').replace(/\/+$/, '')
  const fromHere = relative(base, resolve(pattern)).replaceAll(sep, '/')
  const fromBase = pattern.includes('/') ? pattern.replace(/^\.?\//, '') : `**/${pattern}`
  const inside = [fromBase, fromHere].filter((each) => each && !each.startsWith('..') && !isAbsolute(each))
  return pattern ? inside.flatMap((each) => [each, `${each}/**`]) : []
}

/** Which of `files`, all under `base`, the `--exclude` patterns name. A folder stands for all that is in it. */
export async function exclusionOf(
  patterns: readonly string[],
  base: string,
  files: readonly string[],
): Promise<Exclusion> {
  const options = {
    cwd: base,
    dot: true,
    caseSensitiveMatch: false,
    expandDirectories: false,
    ignore: '**/{node_modules,.git}/**',
  }
  const [excluded, remarks] = [new Set<string>(), [] as string[]]
  for (const pattern of patterns) {
    const named = new Set((await glob(spellings(pattern, base), options)).map((path) => resolve(base, path)))
    const matched = files.filter((file) => named.has(resolve(file)))
    for (const file of matched) excluded.add(resolve(file))
    if (matched.length === 0) remarks.push(`--exclude ${quoted(pattern)} matches nothing.`)
  }
  return { has: (path) => excluded.has(resolve(path)), remarks }
}
