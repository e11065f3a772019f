import { readFile } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { parseEnv } from 'node:util'
import { CommandFailure } from './failure.ts'

/** What a project's Worker is set up with, as far as it can be known without running it. */
export interface WorkerSettings {
  assetsFolder: string
  /** Its vars and local secrets. Bindings exist only in the Worker. */
  env: Record<string, unknown>
}

interface WranglerFile {
  assets?: { directory?: string }
  vars?: Record<string, unknown>
}

/** In the order in which wrangler looks for them. */
export const WRANGLER_FILES = ['wrangler.json', 'wrangler.jsonc', 'wrangler.toml']

const textOf = (path: string): Promise<string | undefined> =>
  readFile(path, 'utf8').then(
    (text) => text.replace(/^\ufeff/, ''),
    () => undefined,
  )

function parseJsonWithComments(text: string): WranglerFile {
  const outsideStrings = (pattern: string): RegExp => new RegExp(`("(?:[^"\\\\]|\\\\.)*")|${pattern}`, 'g')
  return JSON.parse(
    text.replace(outsideStrings('//.*|/\\*[^]*?\\*/'), '$1').replace(outsideStrings(',(?=\\s*[}\\]])'), '$1'),
  )
}

async function readWranglerFile(folder: string): Promise<WranglerFile> {
  for (const path of WRANGLER_FILES.map((name) => join(folder, name))) {
    const text = await textOf(path)
    if (text === undefined) continue
    try {
      return path.endsWith('.toml') ? (await import('smol-toml')).parse(text) : parseJsonWithComments(text)
    } catch (error) {
      throw new CommandFailure(`${path} could not be read: ${(error as Error).message.split('\n')[0]}`)
    }
  }
  return {}
}

export async function workerSettings(folder: string): Promise<WorkerSettings> {
  const { assets, vars } = await readWranglerFile(folder)
  const secrets = parseEnv((await textOf(join(folder, '.dev.vars'))) ?? '')
  return {
    assetsFolder: resolve(folder, assets?.directory ?? 'public'),
    env: { ...vars, ...secrets, ...process.env },
  }
}
