import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '../support/bundle.ts'

test('the registration script on the deploy page type-checks against Phi’s SDK', () => {
  const page = readFileSync(join(root, 'docs/deploy.md'), 'utf8')
  const script = page.match(/```ts\n(import \{ ArtManager.*?)```/s)[1]
  const [sdk] = page.match(/@phi-hub\/sdk@[\d.]+/)
  const folder = mkdtempSync(join(tmpdir(), 'gasfire-phi-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, encoding: 'utf8' })
  writeFileSync(join(folder, 'package.json'), '{}')
  run('npm', 'install', '--legacy-peer-deps', '--ignore-scripts', sdk, 'viem', '@types/node@24')

  const errorsIn = (text) => {
    writeFileSync(join(folder, 'register.mts'), text)
    const flags = '--noEmit --strict --skipLibCheck --module preserve --target es2023 --types node'.split(' ')
    try {
      return run(join(root, 'node_modules/.bin/tsc'), ...flags, 'register.mts')
    } catch ({ stdout, message }) {
      return stdout || message
    }
  }
  expect(errorsIn(script)).toBe('')
  // Were the SDK's types unresolved, anything would pass.
  expect(errorsIn(script.replace("'ADVANCED'", "'EXPERT'"))).toContain('CredType')
})
