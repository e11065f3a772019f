import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import type { IconifyEmoji } from '../../engine/fonts/font-set.ts'
import { quoted } from '../../problem.ts'
import { CommandFailure } from '../failure.ts'

/** @vercel/og's names for sets that Iconify calls otherwise. */
const ICONIFY_NAMES = new Map([
  ['fluent', 'fluent-emoji'],
  ['fluentflat', 'fluent-emoji-flat'],
  ['fluent-flat', 'fluent-emoji-flat'],
])

/** An Iconify set that is installed beside the design or where the command runs: by its name, its package or its file. */
export function emojiNamed(given: string, folder: string): IconifyEmoji | undefined {
  const name = given.trim().toLowerCase()
  if (name === 'twemoji') return undefined
  const isFile = name.endsWith('.json')
  const module = name.startsWith('@') ? name : `@iconify-json/${ICONIFY_NAMES.get(name) ?? name}`
  for (const from of [process.cwd(), folder]) {
    try {
      return createRequire(join(from, 'design.js'))(isFile ? resolve(from, given) : module)
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error
    }
  }
  throw new CommandFailure(
    isFile
      ? `There is no file ${given}.`
      : `The emoji set ${quoted(given)} is not installed. Run: npm install ${module}`,
  )
}
