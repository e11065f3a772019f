import { execFileSync } from 'node:child_process'
import { cpSync, globSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import own from '../../package.json' with { type: 'json' }
import { DIST, ROOT } from './paths.ts'

const TYPES = join(DIST, 'types')
/** Satori is bundled, so the types of its JSX come along. A switch has the same types on every runtime. */
const COPIES: Record<string, string> = {
  'satori/jsx': 'satori/jsx/index.js',
  'satori/jsx/jsx-runtime': 'satori/jsx/jsx-runtime.js',
  ...Object.fromEntries(Object.entries(own.imports).map(([name, files]) => [name, files.default])),
}
const INSTALLED = Object.keys({ ...own.dependencies, ...own.peerDependencies })
const SPECIFIER = /(?<=^(?:import|export|\}).*\bfrom ['"]|^import ['"]|\bimport\(['"])[^'"]+/gm

/** Follows a file's imports, and points those that users cannot resolve at their copies. */
function follow(file: string, reached: Set<string>): void {
  if (reached.has(file)) return
  reached.add(file)
  const imported: string[] = []
  const text = readFileSync(file, 'utf8').replace(SPECIFIER, (specifier) => {
    const copy = COPIES[specifier] && join(TYPES, COPIES[specifier])
    const path = copy ? `./${relative(dirname(file), copy).replaceAll(sep, '/')}` : specifier
    if (path.startsWith('.')) imported.push(join(dirname(file), path.replace(/\.[jt]sx?$/, '.d.ts')))
    else if (!INSTALLED.some((name) => `${path}/`.startsWith(`${name}/`)))
      throw new Error(
        `The public types in ${relative(TYPES, file)} need ${path}, which users do not install.`,
      )
    return path
  })
  writeFileSync(file, text)
  for (const next of imported) follow(next, reached)
}

/** Writes the declarations that the package's faces lead to. */
export function writeDeclarations(): void {
  const tsc = ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json']
  execFileSync(process.execPath, tsc, { cwd: ROOT, stdio: 'inherit' })
  const satori = join(ROOT, 'node_modules/satori/dist')
  for (const file of globSync('**/*.d.ts', { cwd: satori }))
    cpSync(join(satori, file), join(TYPES, 'satori', file))
  const reached = new Set<string>()
  for (const face of Object.values(own.exports))
    if (typeof face === 'object') follow(join(ROOT, face.types), reached)
  for (const file of globSync('**/*.d.ts', { cwd: TYPES }))
    if (!reached.has(join(TYPES, file))) rmSync(join(TYPES, file))
}
