// What `@import` means to Tailwind's own build, beyond CSS: an installed package by its name, and Tailwind's settings.

import { PictureFailure } from '../../pictures/failure.ts'

const SPECIFIER = /^(?<name>(?:@[\w.-]+\/)?\w[\w.-]*)(?<subpath>\/.+)?$/
/** Those of a package's `exports` that lead to a style sheet. */
const CONDITIONS = ['style', 'default']

interface Manifest {
  exports?: unknown
  style?: unknown
  main?: unknown
}

function chosen(target: unknown): string | undefined {
  if (typeof target !== 'object' || !target) return typeof target === 'string' ? target : undefined
  const offered = Object.entries(target).filter(([key]) => Array.isArray(target) || CONDITIONS.includes(key))
  return offered.map(([, inner]) => chosen(inner)).find(Boolean)
}

/** As in Node, an exact key comes first, and then the pattern that says the most. */
function exported(exports: unknown, subpath: string): string | undefined {
  const entries = Object.entries(Object(exports)).filter(([key]) => key.startsWith('.'))
  if (entries.length === 0) return subpath === '.' ? chosen(exports) : undefined
  const exact = entries.find(([key]) => key === subpath)
  if (exact) return chosen(exact[1])
  entries.sort(([a], [b]) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)
  for (const [key, target] of entries) {
    const [start = '', end] = key.split('*')
    if (end !== undefined && subpath.startsWith(start) && subpath.endsWith(end))
      return chosen(target)
        ?.split('*')
        .join(subpath.slice(start.length, subpath.length - end.length))
  }
  return undefined
}

function sheetIn({ exports, style, main }: Manifest, subpath: string): string {
  const named = [exported(exports, `.${subpath}`), ...(subpath ? [subpath.slice(1)] : [style, main])]
  const sheet = named.find((path): path is string => typeof path === 'string' && path.endsWith('.css'))
  return sheet?.replace(/^\.\//, '') ?? `${subpath.slice(1) || 'index'}.css`
}

/** The path of the sheet that a name such as `@fontsource/poppins/700` stands for, if that package is installed. */
export async function packageSheet(
  specifier: string,
  read: (src: string) => Promise<Uint8Array>,
): Promise<string | undefined> {
  const { name, subpath = '' } = SPECIFIER.exec(specifier)?.groups ?? {}
  if (!name) return undefined
  try {
    const manifest = JSON.parse(new TextDecoder().decode(await read(`/node_modules/${name}/package.json`)))
    return `/node_modules/${name}/${sheetIn(Object(manifest), subpath)}`
  } catch (error) {
    if (error instanceof PictureFailure || error instanceof SyntaxError) return undefined
    throw error
  }
}

/** What follows `@import "tailwindcss"`, as rules that tell its compiler the same. Its sheets are always there. */
export function tailwindSettings(modifiers: string): string {
  const [prefix] = /\bprefix\([\w\s-]*\)/.exec(modifiers) ?? []
  const isImportant = /(?:^|[\s)])important(?:\s|$)/.test(modifiers)
  return `${prefix ? `@theme ${prefix.replace(/\s/g, '')} {}` : ''}${isImportant ? '@media important {}' : ''}`
}
