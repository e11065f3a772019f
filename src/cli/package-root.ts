import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

function rootAbove(folder: string): string {
  return existsSync(join(folder, 'wrangler.toml')) || dirname(folder) === folder
    ? folder
    : rootAbove(dirname(folder))
}

/** The package's own folder, whether this runs from its source or from `dist`. */
export const packageRoot: string = rootAbove(dirname(fileURLToPath(import.meta.url)))

export interface PackageFile {
  version: string
  files?: string[]
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
  allowScripts?: Record<string, boolean>
}

export function readPackageFile(folder: string): PackageFile {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
}
