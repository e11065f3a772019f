import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { run } from '../../src/cli/init.ts'
import { folderWith } from '../support/folders.ts'

// Packing the package and copying its fonts take seconds, and test/package runs both.
vi.mock('../../src/cli/own-source.ts', () => ({ ownSource: () => ({ dependency: '0.1.0', files: {} }) }))
vi.mock('../../src/cli/assets.ts', () => ({ copyAssets: () => {} }))

async function init(files) {
  const folder = folderWith(files)
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  onTestFinished(() => log.mockRestore())
  await run([folder])
  return { folder, lastLine: log.mock.lastCall[0], readme: readFileSync(join(folder, 'README.md'), 'utf8') }
}

test('init writes a README, and ends by naming the file to edit', async () => {
  const { folder, lastLine, readme } = await init()
  expect(readme).toContain('npm run deploy')
  expect(lastLine).toContain(`edit ${join(folder, 'gasfire.config.tsx')}`)
})

test('a README that is there already is kept', async () => {
  expect((await init({ 'README.md': 'Mine' })).readme).toBe('Mine')
})
