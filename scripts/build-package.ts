// Compiles the package into dist, file for file.
import { execFileSync } from 'node:child_process'
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import own from '../package.json' with { type: 'json' }

const root = join(import.meta.dirname, '..')

rmSync(join(root, 'dist'), { recursive: true, force: true })
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], {
  cwd: root,
  stdio: 'inherit',
})
for (const folder of ['wasm/shrunk', 'wasm/built'])
  cpSync(join(root, folder), join(root, 'dist', folder), { recursive: true })
// A package.json of its own points `#binaries` at the compiled files.
writeFileSync(
  join(root, 'dist/package.json'),
  JSON.stringify({ type: 'module', imports: own.imports }).replaceAll('.ts"', '.js"'),
)
chmodSync(join(root, own.bin.gasfire), 0o755)
