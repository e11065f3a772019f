import { existsSync, readFileSync, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { parseEnv } from 'node:util'
import { readTextFile } from './decode.ts'
import { parseVars } from './dev-vars.ts'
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

/** Gives nothing if there is no such file. */
function parsed<Value>(path: string, parse: (text: string) => Value): Value | undefined {
  try {
    return existsSync(path) ? parse(readTextFile(path)) : undefined
  } catch (error) {
    throw new CommandFailure(`${path} could not be read: ${(error as Error).message.split('\n')[0]}`)
  }
}

function parseJsonWithComments(text: string): WranglerFile {
  const outsideStrings = (pattern: string): RegExp => new RegExp(`("(?:[^"\\\\]|\\\\.)*")|${pattern}`, 'g')
  return JSON.parse(
    text.replace(outsideStrings('//.*|/\\*[^]*?\\*/'), '$1').replace(outsideStrings(',(?=\\s*[}\\]])'), '$1'),
  )
}

async function readWranglerFile(folder: string): Promise<WranglerFile> {
  const path = WRANGLER_FILES.map((name) => join(folder, name)).find(existsSync)
  const parse = path?.endsWith('.toml') ? (await import('smol-toml')).parse : parseJsonWithComments
  return (path && parsed<WranglerFile>(path, parse)) || {}
}

/** Wrangler reads these where a project has no `.dev.vars`. They serve other tools too, so any line may stand there. */
function dotEnv(folder: string): Record<string, string> {
  if (!WRANGLER_FILES.some((name) => existsSync(join(folder, name)))) return {}
  const files = ['.env', '.env.local'].map((name) => join(folder, name))
  // A Python project's virtual environment is often a folder of this name.
  const present = files.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
  return Object.assign({}, ...present.map((path) => parseEnv(readFileSync(path, 'utf8'))))
}

export async function workerSettings(folder: string): Promise<WorkerSettings> {
  const { assets, vars } = await readWranglerFile(folder)
  const secrets = parsed(join(folder, '.dev.vars'), parseVars) ?? dotEnv(folder)
  return {
    assetsFolder: resolve(folder, assets?.directory ?? 'public'),
    env: { ...vars, ...secrets, ...process.env },
  }
}
