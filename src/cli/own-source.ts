import { exec } from 'node:child_process'
import { existsSync } from 'node:fs'
import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { CommandFailure } from './failure.ts'
import { packageRoot, readPackageFile } from './package-root.ts'

/** How a new project depends on gasfire, and the files that it needs for that. */
export interface OwnSource {
  dependency: string
  files: Record<string, Uint8Array>
}

const ON_THIS_MACHINE = /^(?:(?:git\+)?file:|link:|portal:|workspace:|catalog:|~?\/|\.)/

/** This copy as a tarball. It is packed from a copy with no scripts, because npm would run `prepare` on any other. */
async function packed(): Promise<Uint8Array> {
  if (!existsSync(join(packageRoot, 'dist')))
    throw new CommandFailure(`This copy of gasfire is not built. Run npm ci in ${packageRoot}.`)
  const own = readPackageFile(packageRoot)
  const stage = await mkdtemp(join(tmpdir(), 'gasfire-pack-'))
  try {
    for (const name of [...(own.files ?? []), 'LICENSE', 'README.md'])
      if (existsSync(join(packageRoot, name)))
        await cp(join(packageRoot, name), join(stage, name), { recursive: true })
    await writeFile(join(stage, 'package.json'), JSON.stringify({ ...own, scripts: undefined }, null, 2))
    await promisify(exec)('npm pack --silent --pack-destination .', { cwd: stage }).catch((error: Error) => {
      throw new CommandFailure(`npm could not pack gasfire for the new project. ${error.message.trim()}`)
    })
    return await readFile(join(stage, `gasfire-${own.version}.tgz`))
  } finally {
    await rm(stage, { recursive: true, force: true })
  }
}

/** A registry or a remote repository stays the source. Any other would not follow the project, so it gets a tarball. */
export async function ownSource(): Promise<OwnSource> {
  const installer = dirname(dirname(packageRoot))
  const installed =
    basename(dirname(packageRoot)) === 'node_modules' && existsSync(join(installer, 'package.json'))
  const { dependencies, devDependencies } = installed ? readPackageFile(installer) : {}
  const source = dependencies?.gasfire ?? devDependencies?.gasfire
  if (source && !ON_THIS_MACHINE.test(source)) return { dependency: source, files: {} }
  const original = source?.endsWith('.tgz') ? resolve(installer, source.replace(/^file:/, '')) : undefined
  const tarball = original && existsSync(original) ? await readFile(original) : await packed()
  const path = `vendor/gasfire-${readPackageFile(packageRoot).version}.tgz`
  return { dependency: `file:${path}`, files: { [path]: tarball } }
}
