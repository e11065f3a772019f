import { execFile } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/** Keeps wrangler from calling out. */
export const offline = {
  WRANGLER_SEND_METRICS: 'false',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  WRANGLER_HIDE_BANNER: 'true',
}

export const wrangler = join(root, 'node_modules/wrangler/bin/wrangler.js')

const TYPES = { js: 'ESModule', wasm: 'CompiledWasm', bin: 'Data' }
const bundles = new Map()

async function build(main, flags = []) {
  const folder = mkdtempSync(join(tmpdir(), 'gasfire-bundle-'))
  try {
    const command = [wrangler, 'deploy', main, '--dry-run', '--outdir', folder, ...flags]
    await promisify(execFile)(process.execPath, command, { cwd: root, env: { ...process.env, ...offline } })
    const files = readdirSync(folder)
    const { sources } = JSON.parse(
      readFileSync(
        join(
          folder,
          files.find((file) => file.endsWith('.js.map')),
        ),
      ),
    )
    const modules = files

      .map((file) => ({ type: TYPES[file.split('.').at(-1)], path: join(root, file), file }))
      .filter(({ type }) => type)
      .sort((a, b) => Number(b.type === 'ESModule') - Number(a.type === 'ESModule'))
      .map(({ file, ...module }) => ({ ...module, contents: readFileSync(join(folder, file)) }))
    return { modules, sources }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

function built(main) {
  if (!bundles.has(main)) bundles.set(main, build(main))
  return bundles.get(main)
}

/** The modules that `wrangler deploy` would upload for an entry file. With `flags`, they are built anew each time. */
export const bundle = async (main, flags) => (await (flags ? build(main, flags) : built(main))).modules

/** The paths of the files in them, one to a line. */
export const sourcesOf = async (main) => (await built(main)).sources.join('\n')
