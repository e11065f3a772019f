import { isAbsolute, join, relative, resolve, sep } from 'node:path'
import { glob } from 'tinyglobby'
import { quoted } from '../problem.ts'

export const EXCLUDE_FLAG = { type: 'string', multiple: true } as const

export interface Exclusion {
  has(path: string): boolean
  /** One for each pattern that leaves out none of the files. */
  remarks: string[]
}

const SEARCH = {
  absolute: true,
  dot: true,
  caseSensitiveMatch: false,
  expandDirectories: false,
  ignore: '**/{node_modules,.git}/**',
}

const withSlashes = (path: string): string => path.replaceAll(sep, '/')

/** A pattern may start at `base` or at the working folder. As in .gitignore, a bare name is looked for at any depth. */
function searchesFor(pattern: string, base: string): { cwd: string; pattern: string }[] {
  if (!pattern.includes('/')) return [{ cwd: base, pattern: `**/${pattern}` }]
  const inBase = [pattern.replace(/^\.?\//, ''), withSlashes(relative(base, resolve(pattern)))]
    .filter((each) => each && !each.startsWith('..') && !isAbsolute(each))
    .map((each) => ({ cwd: base, pattern: each }))
  return inBase.length === 2 || isAbsolute(pattern) ? inBase : [...inBase, { cwd: resolve(), pattern }]
}

/** Whether a file is the one that is named letter for letter, or is in that folder: `c++ (old)` is no pattern. */
function literally(name: string, base: string): (file: string) => boolean {
  const paths = [resolve(name), join(resolve(base), name)].map((path) => join(path, sep))
  return (file) =>
    paths.some((path) => `${resolve(file)}${sep}`.startsWith(path)) ||
    (!name.includes('/') && relative(base, file).split(sep).includes(name))
}

async function filesMatching(typed: string, base: string, files: readonly string[]): Promise<string[]> {
  const found = await Promise.all(
    searchesFor(typed, base).map(({ cwd, pattern }) => glob([pattern, `${pattern}/**`], { ...SEARCH, cwd })),
  )
  const [paths, isNamed] = [new Set(found.flat().map((path) => resolve(path))), literally(typed, base)]
  return files.filter((file) => paths.has(resolve(file)) || isNamed(file))
}

/** Which of `files`, all under `base`, the `--exclude` patterns name. A folder stands for all that is in it. */
export async function exclusionOf(
  patterns: readonly string[],
  base: string,
  files: readonly string[],
): Promise<Exclusion> {
  const [excluded, remarks] = [new Set<string>(), [] as string[]]
  for (const typed of patterns) {
    const pattern = withSlashes(typed.trim()).replace(/\/+$/, '')
    const matched = pattern ? await filesMatching(pattern, base, files) : []
    for (const file of matched) excluded.add(resolve(file))
    if (matched.length === 0) remarks.push(`--exclude ${quoted(typed)} matches nothing.`)
  }
  return { has: (path) => excluded.has(resolve(path)), remarks }
}
