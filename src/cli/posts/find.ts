import { statSync } from 'node:fs'
import { dirname, relative, resolve, sep } from 'node:path'
import { glob, isDynamicPattern } from 'tinyglobby'
import { CommandFailure } from '../failure.ts'

export interface FoundPost {
  /** From the working folder. */
  path: string
  /** From the folder that all the patterns share, less the extension: where its card goes. */
  name: string
}

const withSlashes = (path: string): string => path.replaceAll(sep, '/')

async function expand(pattern: string): Promise<{ base: string; files: string[] }> {
  const stats = statSync(pattern, { throwIfNoEntry: false })
  if (stats?.isFile()) return { base: dirname(resolve(pattern)), files: [resolve(pattern)] }
  const segments = [...withSlashes(pattern).split('/'), ...(stats ? ['**', '*.{md,mdx,markdown}'] : [])]
  const wild = stats
    ? segments.length - 2
    : segments.findIndex((segment) => segment && isDynamicPattern(segment))
  const base = resolve(segments.slice(0, wild).join('/'))
  const options = { cwd: base, absolute: true, caseSensitiveMatch: false, ignore: ['**/node_modules/**'] }
  const files = wild < 0 ? [] : await glob(segments.slice(wild).join('/'), options)
  if (files.length === 0) throw new CommandFailure(`No file matches ${pattern}.`)
  return { base, files: files.map((file) => resolve(file)) }
}

function sharedFolder(one: string, other: string): string {
  return relative(one, other).split(sep)[0] === '..' ? sharedFolder(dirname(one), other) : one
}

/** The posts that patterns, folders or files name, in a stable order, and the folder that they share. */
export async function findPosts(patterns: readonly string[]): Promise<{ base: string; posts: FoundPost[] }> {
  const found = await Promise.all(patterns.map(expand))
  const base = found.map(({ base }) => base).reduce(sharedFolder)
  const posts = [...new Set(found.flatMap(({ files }) => files))].sort().map((file) => ({
    path: withSlashes(relative('.', file)),
    name: withSlashes(relative(base, file)).replace(/\.[^./]+$/, ''),
  }))
  return { base, posts }
}
