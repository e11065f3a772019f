import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { exampleOf } from '../../src/cards/example.ts'
import { renderCard } from '../../src/cards/render.ts'
import { parseCardRequest } from '../../src/cards/request.ts'
import { loadProject } from '../../src/cli/config.ts'
import { run } from '../../src/cli/init.ts'
import { folderWith } from '../support/folders.ts'

vi.mock('../../src/cli/own-source.ts', () => ({ ownSource: () => ({ dependency: '0.1.0', files: {} }) }))
vi.mock('../../src/cli/assets.ts', () => ({ copyAssets: () => {} }))

test('a new project has three templates, which draw their examples with no warning', async () => {
  const folder = folderWith()
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  onTestFinished(() => log.mockRestore())
  await run([folder])
  expect(readdirSync(join(folder, 'templates'))).toEqual(['certificate.html', 'snippet.html', 'speaker.html'])
  const { design, resources } = await loadProject(join(folder, 'gasfire.config.tsx'))
  for (const template of ['certificate', 'snippet', 'speaker']) {
    const values = { ...exampleOf(design.templates.get(template)), template }
    const { warnings, notices } = await renderCard(
      parseCardRequest((name) => values[name], design),
      resources,
    )
    expect([...warnings, ...notices]).toEqual([])
  }
})
