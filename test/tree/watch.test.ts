import { execFileSync, spawn } from 'node:child_process'
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '../support/bundle.ts'
import { folderWith, writeFiles } from '../support/folders.ts'
import { decoded } from '../support/images.ts'

const PATIENCE = { timeout: 30_000, interval: 100 }

function watching(files, design) {
  const folder = folderWith(files)
  const command = [
    '--import',
    pathToFileURL(join(root, 'node_modules/tsx/dist/loader.mjs')).href,
    join(root, 'src/cli/main.ts'),
  ]
  const child = spawn(
    process.execPath,
    [...command, 'render', design, '--watch', '--width', '9', '--height', '9'],
    {
      cwd: folder,
      env: { TSX_TSCONFIG_PATH: join(root, 'tsconfig.json') },
    },
  )
  onTestFinished(() => void child.kill())
  let errors = ''
  child.stderr.on('data', (text) => {
    errors += text
  })
  const colour = async () => (await decoded(readFileSync(join(folder, 'card.png')))).at(4, 4).slice(0, 3)
  return {
    folder,
    child,
    shows: (wanted) => expect.poll(colour, PATIENCE).toEqual(wanted),
    says: (words) => expect.poll(() => errors, PATIENCE).toContain(words),
    /** As Vim and JetBrains' editors do. */
    saveAtomically(name, text) {
      writeFileSync(join(folder, 'draft'), text)
      renameSync(join(folder, 'draft'), join(folder, name))
    },
  }
}

test('a page is drawn again when a sheet that it links is made, and saved', async () => {
  const page = '<link rel=stylesheet href=css/a.css><body style="margin:0"><p style="margin:0;height:9px">'
  const { folder, shows, says, saveAtomically } = watching({ 'card.html': page }, 'card.html')
  await says('the style sheet "css/a.css" is missing')
  writeFiles(folder, { 'css/a.css': 'p { background: #f00 }' })
  await shows([255, 0, 0])
  saveAtomically('css/a.css', 'p { background: #00f }')
  await shows([0, 0, 255])
  rmSync(join(folder, 'card.html'))
  await says('There is no file card.html.')
  saveAtomically('card.html', page.replace('height', 'background:#0f0;height'))
  await shows([0, 255, 0])
})

test('a module is drawn again when what it imports is saved, after a mistake too', async () => {
  const card = `import { background } from './colour.mjs'
export default <div style={{ width: 9, height: 9, background }} />`
  const colour = (value) => `export const background = '${value}'`
  const { shows, says, saveAtomically } = watching(
    { 'card.jsx': card, 'colour.mjs': colour('#f00') },
    'card.jsx',
  )
  await shows([255, 0, 0])
  saveAtomically('colour.mjs', 'export const = ')
  await says('card.jsx: The module could not be loaded')
  saveAtomically('colour.mjs', colour('#0f0'))
  await shows([0, 255, 0])
})

function isRunning(pid) {
  try {
    // A container may have no process that collects ended orphans.
    return !execFileSync('ps', ['-o', 'state=', '-p', pid], { encoding: 'utf8' }).includes('Z')
  } catch {
    return false
  }
}

test.each(['SIGKILL', 'SIGTERM'])('a design that hangs ends when the watch gets %s', async (signal) => {
  const card = `import { writeFileSync } from 'node:fs'
process.on('SIGTERM', () => {})
writeFileSync('pid', String(process.pid))
console.error('hanging')
for (;;);`
  const { folder, child, says } = watching({ 'card.mjs': card }, 'card.mjs')
  await says('hanging')
  const pid = readFileSync(join(folder, 'pid'), 'utf8')
  onTestFinished(() => void (isRunning(pid) && process.kill(Number(pid), 'SIGKILL')))
  expect(isRunning(pid)).toBe(true)
  child.kill(signal)
  await expect.poll(() => isRunning(pid), PATIENCE).toBe(false)
})
