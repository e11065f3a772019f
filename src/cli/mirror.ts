import { statSync } from 'node:fs'
import { readdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { save } from './output.ts'

/** The paths of the files in a folder and those below it, in order. A missing folder has none. */
export async function filesIn(folder: string): Promise<string[]> {
  const paths = await readdir(folder, { recursive: true }).catch(() => [])
  return paths.filter((path) => statSync(join(folder, path), { throwIfNoEntry: false })?.isFile()).sort()
}

/** An unchanged file is left alone, or `wrangler dev` would reload. */
export async function saveIfChanged(path: string, content: Uint8Array): Promise<void> {
  const present = await readFile(path).catch(() => undefined)
  if (!present?.equals(content)) await save(path, content)
}

/** Makes `to` hold these files of `from`, and no others but those that `isSpared` names. */
export async function mirror(
  from: string,
  files: readonly string[],
  to: string,
  isSpared: (file: string) => boolean = () => false,
): Promise<void> {
  for (const file of files) await saveIfChanged(join(to, file), await readFile(join(from, file)))
  for (const file of await filesIn(to)) if (!files.includes(file) && !isSpared(file)) await rm(join(to, file))
}
