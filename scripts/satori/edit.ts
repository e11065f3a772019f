import { join } from 'node:path'

/** A module of ours that is bundled with Satori. */
export const ours = (name: string): string =>
  join(import.meta.dirname, '../../src/engine/satori/modules', name)

/** A change to one of Satori's modules, at a piece of text that must stand there exactly once. */
export interface Edit {
  module: string
  at: string
  /** `$&` is the text found. Every edited module may use `host`, which is src/engine/satori/modules/host.ts's. */
  put: string
}

/** Edits of one module, each as the text to find and what to put there. */
export const editsOf = (module: string, ...pairs: [at: string, put: string][]): Edit[] =>
  pairs.map(([at, put]) => ({ module: `satori/${module}`, at, put }))

export function edited(source: string, { module, at, put }: Edit): string {
  const count = source.split(at).length - 1
  if (count !== 1)
    throw new Error(`Satori has changed: ${module} holds ${JSON.stringify(at)} ${count} times, not once.`)
  return source.replace(at, put)
}
