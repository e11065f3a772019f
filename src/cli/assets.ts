import { readdir, readFile, rm } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { parseArgs } from 'node:util'
import { CommandFailure } from './failure.ts'
import { save } from './output.ts'
import { packageRoot } from './package-root.ts'

const FOLDER = '_gasfire'

async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true }).catch(() => [])
  return entries
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
}

/** Makes `_gasfire` in an assets folder equal to the package's. Unchanged files are left alone, or `wrangler dev` would reload. */
export async function copyAssets(assets: string): Promise<void> {
  const [from, to] = [join(packageRoot, 'public', FOLDER), join(assets, FOLDER)]
  const files = await filesIn(from)
  if (files.length === 0)
    throw new CommandFailure(
      'This copy of gasfire has no fonts. Install it again, and let its prepare script run.',
    )
  for (const file of files) {
    const [wanted, present] = await Promise.all([
      readFile(join(from, file)),
      readFile(join(to, file)).catch(() => undefined),
    ])
    if (!present?.equals(wanted)) await save(join(to, file), wanted)
  }
  for (const file of await filesIn(to)) if (!files.includes(file)) await rm(join(to, file))
}

export async function run(args: string[]): Promise<void> {
  const { positionals } = parseArgs({ args, allowPositionals: true })
  if (positionals.length !== 1)
    throw new CommandFailure("Give the Worker's assets folder: gasfire assets public")
  await copyAssets(positionals[0]!)
}
