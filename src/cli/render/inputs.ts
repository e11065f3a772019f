import { readFileSync, statSync } from 'node:fs'
import { relative } from 'node:path'
import { CommandFailure } from '../failure.ts'

/** Text that changes whenever a file does: when it is written, replaced, made or deleted. */
export function versionOf(path: string): string {
  try {
    const { ino, size, mtimeMs } = statSync(path)
    return `${ino} ${size} ${mtimeMs}`
  } catch {
    return 'missing'
  }
}

/** Reads a design's files, and tells of each one first. So does a file that is missing: it may yet be made. */
export class Inputs {
  readonly #tell: ((path: string, version: string) => void) | undefined

  constructor(tell?: (path: string, version: string) => void) {
    this.#tell = tell
  }

  /** Its size in bytes, if it is a file. */
  sizeOf(path: string): number | undefined {
    this.#tell?.(path, versionOf(path))
    try {
      const stats = statSync(path)
      return stats.isFile() ? stats.size : undefined
    } catch {
      return undefined
    }
  }

  has(path: string): boolean {
    return this.sizeOf(path) !== undefined
  }

  read(path: string): Uint8Array {
    if (!this.has(path)) throw new CommandFailure(`There is no file ${relative('', path)}.`)
    return readFileSync(path)
  }
}
