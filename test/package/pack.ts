// Packs once for all the test files: each `npm pack` builds dist anew.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { root } from '../support/bundle.ts'

export default function pack({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'gasfire-pack-'))
  const name = execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: root })
  provide('tarball', join(folder, `${name}`.trim()))
  return () => rmSync(folder, { recursive: true })
}
