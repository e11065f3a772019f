import { mkdir, rename, rm, writeFile } from 'node:fs/promises'
import { dirname, extname } from 'node:path'
import type { Format } from '../encode/image.ts'
import { CommandFailure } from './failure.ts'

const STANDARD_OUTPUT = '-'

export const extensionOf = (format: Format): string => (format === 'jpeg' ? 'jpg' : format)

/** The format that a file's name asks for, which `--format` may only agree with. */
export function formatFor(out: string | undefined, flag: string | undefined): string | undefined {
  const spelled = (name: string): string => name.trim().toLowerCase().replace('jpg', 'jpeg')
  const named = spelled(extname(out ?? '').slice(1))
  if (named && flag && named !== spelled(flag))
    throw new CommandFailure(`--format ${flag} does not match the file name ${out}.`)
  return named || flag
}

/** What `save` adds to a file's name while it writes it, with the id of its process. */
export const DRAFT_ENDING = /\.([1-9]\d{0,8})\.tmp$/

/** Writes a file whole or not at all. */
export async function save(path: string, content: Uint8Array | string): Promise<void> {
  await mkdir(dirname(path), { recursive: true })
  const draft = `${path}.${process.pid}.tmp`
  try {
    await writeFile(draft, content)
    await rename(draft, path)
  } catch (error) {
    await rm(draft, { force: true })
    throw new CommandFailure(`${path} could not be written (${(error as NodeJS.ErrnoException).code}).`)
  }
}

export async function saveImage(out: string, bytes: Uint8Array): Promise<void> {
  if (out === STANDARD_OUTPUT) {
    process.stdout.write(bytes)
    return
  }
  await save(out, bytes)
  console.log(`Wrote ${out}`)
}
