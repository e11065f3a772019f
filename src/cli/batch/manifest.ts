import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { save } from '../output.ts'

/** What a run knows of a file that it wrote. */
export interface Entry {
  /** Changes whenever the card would. */
  fingerprint: string
  /** Of the file's bytes. */
  digest: string
  /** What drawing it found, so that a later report need not draw it again. */
  notices?: string[]
}

/** Entries by their files' paths inside the output folder. */
export type Manifest = Map<string, Entry>

export const MANIFEST_FILE = '.gasfire-batch.json'
const VERSION = 1

/** The entries of earlier runs, less those whose file has gone. */
export function readManifest(out: string): Manifest {
  try {
    const { files } = JSON.parse(readFileSync(join(out, MANIFEST_FILE), 'utf8'))
    return new Map(
      Object.entries<Entry>(files).filter(([file, { digest }]) => digest && existsSync(join(out, file))),
    )
  } catch {
    // A missing or damaged manifest costs only the time to draw every row again.
    return new Map()
  }
}

export const writeManifest = (out: string, manifest: Manifest): Promise<void> =>
  save(join(out, MANIFEST_FILE), JSON.stringify({ version: VERSION, files: Object.fromEntries(manifest) }))
