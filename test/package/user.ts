import { delimiter } from 'node:path'
import { expect } from 'vitest'
import { runIn } from '../support/folders.ts'

/** The machine's own Node, which may be as old as 20, and none of this project's tools. */
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:npm_(?!config_(?:registry|cache))|NODE|VITEST|TEST$)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  NEXT_TELEMETRY_DISABLED: '1',
}

/** Runs a command that has to succeed. */
export async function succeeding(folder, ...command) {
  const { status, stdout, stderr } = await runIn(folder, command, env)
  expect(status, stdout + stderr).toBe(0)
  return { stdout, stderr }
}

export const must = async (folder, ...command) => (await succeeding(folder, ...command)).stdout
