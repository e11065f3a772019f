import { fstatSync, writeFileSync } from 'node:fs'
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

const notWritten = (name: string, error: unknown): CommandFailure =>
  new CommandFailure(`${name} could not be written (${(error as NodeJS.ErrnoException).code}).`)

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
    throw notWritten(path, error)
  }
}

/** Makes the first failure of standard output an error of one line. A reader that has left, as `head` does, is none. */
export function reportOutputErrors(): void {
  let isReported = false
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (isReported || error.code === 'EPIPE') return
    isReported = true
    console.error(`gasfire: ${notWritten('Standard output', error).message}`)
    process.exitCode = 1
  })
}

function print(bytes: Uint8Array): void {
  const { fd } = process.stdout
  try {
    // Node's stream makes one write to a file, and does not notice when a full disk takes only a part.
    if (fstatSync(fd).isFile()) writeFileSync(fd, bytes)
    else process.stdout.write(bytes)
  } catch (error) {
    throw notWritten('Standard output', error)
  }
}

export async function saveImage(out: string, bytes: Uint8Array): Promise<void> {
  if (out === STANDARD_OUTPUT) return print(bytes)
  await save(out, bytes)
  console.log(`Wrote ${out}`)
}
