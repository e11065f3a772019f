// Reads and applies the patches in src/engine/satori/patches. Each is a unified diff against Satori's own sources, so
// none depends on another. A hunk is placed by its text, and its line numbers are only a hint for the reader.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parsePatch } from 'diff'

export const PATCH_FOLDER: string = join(import.meta.dirname, '../../src/engine/satori/patches')

export interface Hunk {
  /** The name of the patch that it is part of. */
  patch: string
  /** As in SOURCES: `satori/layout.ts`. */
  module: string
  /** Each starts with a space, `-` or `+`. */
  lines: string[]
}

export interface Patch {
  name: string
  /** The text above the diff. */
  reason: string
  hunks: Hunk[]
}

export function parsedPatch(name: string, text: string): Patch {
  const [reason = '', ...files] = text.replaceAll('\r\n', '\n').split(/^(?=--- a\/)/m)
  if (reason.trim() === '' || files.length === 0)
    throw new Error(`${name}.patch must hold its reason, and below it a unified diff.`)
  const hunks = parsePatch(files.join('')).flatMap(({ oldFileName, hunks }) =>
    hunks.map(({ lines }) => ({ patch: name, module: oldFileName!.slice('a/'.length), lines })),
  )
  return { name, reason: reason.trim(), hunks }
}

export function readPatches(): Patch[] {
  return readdirSync(PATCH_FOLDER)
    .filter((file) => file.endsWith('.patch'))
    .sort()
    .map((file) => parsedPatch(file.replace(/\.patch$/, ''), readFileSync(join(PATCH_FOLDER, file), 'utf8')))
}

export const addedLines = (hunks: readonly Hunk[]): string[] =>
  hunks.flatMap(({ lines }) => lines.filter((line) => line.startsWith('+')).map((line) => line.slice(1)))

/** Each index in `source` at which the `quoted` lines start. */
export const placesOf = (quoted: readonly string[], source: readonly string[]): number[] =>
  [...source.keys()].filter((start) => quoted.every((line, index) => source[start + index] === line))

function placeOf({ patch, module, lines }: Hunk, source: readonly string[]): number {
  const quoted = lines.filter((line) => !line.startsWith('+')).map((line) => line.slice(1))
  const places = placesOf(quoted, source)
  if (places.length === 1) return places[0]!
  throw new Error(
    `Satori has changed: ${module} holds these lines of ${patch}.patch ${places.length} times, not once:\n${quoted.join('\n')}`,
  )
}

/** Applies hunks to one module. Lines that several add at one place stand in the order of the hunks. */
export function patched(source: string, hunks: readonly Hunk[]): string {
  const lines = source.split('\n')
  const addedBefore = new Map<number, string[]>()
  const removedBy = new Map<number, string>()
  for (const hunk of hunks) {
    let at = placeOf(hunk, lines)
    for (const line of hunk.lines) {
      if (line.startsWith('+')) addedBefore.set(at, [...(addedBefore.get(at) ?? []), line.slice(1)])
      else if (!line.startsWith('-')) at++
      else if (!removedBy.has(at)) removedBy.set(at++, hunk.patch)
      else
        throw new Error(
          `${removedBy.get(at)}.patch and ${hunk.patch}.patch both change line ${at + 1} of ${hunk.module}.`,
        )
    }
  }
  const result = lines.flatMap((line, at) => [
    ...(addedBefore.get(at) ?? []),
    ...(removedBy.has(at) ? [] : [line]),
  ])
  return [...result, ...(addedBefore.get(lines.length) ?? [])].join('\n')
}
