// A file's record is a line of JSON and then the file. A store that fails, hangs or holds a damaged record has missed.
import { Buffer } from 'node:buffer'
import { createHash } from 'node:crypto'
import type { FileStore } from '../../assets/types.ts'
import { within } from '../../async/deadline.ts'
import type { Freshness } from './freshness.ts'

const FOLDER = 'files/v1'
const STORE_PATIENCE_MS = 2000
const NEWLINE = 0x0a

export interface StoredFile {
  file: Uint8Array
  /** The URLs that led to the file. */
  trail: string[]
  freshness: Freshness
}

const sha256 = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex')

export async function readStored(store: FileStore, name: string): Promise<StoredFile | undefined> {
  try {
    const record = await within(STORE_PATIENCE_MS, store.read(`${FOLDER}/${sha256(name)}`))
    if (!record) return undefined
    const start = record.indexOf(NEWLINE) + 1
    const { digest, trail, freshness } = JSON.parse(new TextDecoder().decode(record.subarray(0, start)))
    const file = new Uint8Array(record.subarray(start))
    return digest === sha256(file) ? { file, trail, freshness } : undefined
  } catch {
    return undefined
  }
}

export async function writeStored(
  store: FileStore,
  name: string,
  { file, ...facts }: StoredFile,
): Promise<void> {
  const record = Buffer.concat([Buffer.from(`${JSON.stringify({ digest: sha256(file), ...facts })}\n`), file])
  await within(STORE_PATIENCE_MS, store.write(`${FOLDER}/${sha256(name)}`, record)).catch(() => {})
}
