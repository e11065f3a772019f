import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { foldersFrom } from './folders-from.ts'
import type { FileStore } from './types.ts'

/** A project's `node_modules/.cache` is what build services keep between builds. With no project, the user's own cache. */
function cacheFolder(): string | undefined {
  const { GASFIRE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env
  if (GASFIRE_CACHE_DIR) return GASFIRE_CACHE_DIR
  const modules = foldersFrom(resolve())
    .map((folder) => `${folder}/node_modules`)
    .find((path) => existsSync(path))
  const caches = modules ? `${modules}/.cache` : XDG_CACHE_HOME || LOCALAPPDATA || (HOME && `${HOME}/.cache`)
  return caches && `${caches}/gasfire`
}

export const diskFiles: FileStore = {
  async read(key) {
    const folder = cacheFolder()
    return folder ? readFile(`${folder}/${key}`) : undefined
  },
  async write(key, record) {
    const folder = cacheFolder()
    if (!folder) return
    // Several processes may write one file at once, and none may read it half written.
    const [path, draft] = [`${folder}/${key}`, `${folder}/${key}.${randomUUID()}`]
    await mkdir(dirname(path), { recursive: true })
    try {
      await writeFile(draft, record)
      await rename(draft, path)
    } finally {
      await rm(draft, { force: true })
    }
  },
}
