import { rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { glob } from 'tinyglobby'
import { DRAFT_ENDING } from './output.ts'

/** No file takes this long to write, so an older draft's process id has been given to another. */
const LONGEST_WRITE_MS = 60_000

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
}

/** Deletes the drafts that `save` left under `folder` when its process was killed. `isOurs` is given a draft's target. */
export async function removeLeftovers(folder: string, isOurs: (path: string) => boolean): Promise<void> {
  const search = { cwd: folder, dot: true, followSymbolicLinks: false, ignore: '**/{node_modules,.git}/**' }
  for (const path of await glob('**/*.tmp', search)) {
    const ending = DRAFT_ENDING.exec(path)
    if (!ending || !isOurs(path.slice(0, ending.index))) continue
    const written = (await stat(join(folder, path)).catch(() => undefined))?.mtimeMs ?? 0
    const isInUse = isRunning(Number(ending[1])) && Date.now() - written < LONGEST_WRITE_MS
    if (!isInUse) await rm(join(folder, path), { force: true })
  }
}
