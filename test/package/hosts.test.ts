// Builds and runs real apps on the packed package. It needs the npm registry.
import { mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from 'vitest'
import own from '../../package.json' with { type: 'json' }
import { startServer } from '../support/dev-server.ts'
import { appWith, cardsAt, EVERYTHING, LATIN, pixelsAt } from './apps.ts'
import { env, must, succeeding } from './user.ts'

const HOSTS = {
  next: '16.5.2',
  nitropack: '2.14.0',
  vite: '8.4.4',
  '@cloudflare/vite-plugin': '1.70.2',
  ...Object.fromEntries(['esbuild', 'react', 'react-dom'].map((name) => [name, own.devDependencies[name]])),
}

// One install serves every app in turn.
const installed = mkdtempSync(join(tmpdir(), 'gasfire-hosts-'))
beforeAll(async () => {
  const project = { type: 'module', dependencies: { ...HOSTS, gasfire: `file:${inject('tarball')}` } }
  writeFileSync(join(installed, 'package.json'), JSON.stringify(project))
  await must(installed, 'npm', 'install', '--prefer-offline', '--ignore-scripts', '--no-audit')
})
afterAll(() => rmSync(installed, { recursive: true }))

/** The tools run on this project's Node, which they all accept. What they build runs on the machine's. */
const tool = (name, ...args) => [process.execPath, `node_modules/.bin/${name}`, ...args]
const serving = (folder, file) => startServer(folder, () => ['node', file], env)

async function build(folder, command) {
  const { stdout, stderr } = await succeeding(folder, ...command)
  // Next says this of any app's first build on a CI server.
  const output = (stdout + stderr).replace(/^.*No build cache found.*$/m, '')
  expect(output).not.toMatch(/warn|⚠|\(!\)|critical/i)
}

let inNode
async function expectCards(server, names) {
  expect(await cardsAt(server, names)).toEqual(Object.fromEntries(names.map((name) => [name, inNode[name]])))
}

async function expectToLackScripts({ url }, advice, cacheControl = 'public, no-transform, max-age=60') {
  const { status, headers } = await fetch(`${url}/card/scripts`)
  expect([status, headers.get('Cache-Control'), headers.get('X-Image-Warning')]).toEqual([
    200,
    cacheControl,
    expect.stringContaining(advice),
  ])
}

test('plain Node draws the cards that the others are held to', async () => {
  inNode = await cardsAt(await serving(appWith('esbuild', installed).folder, 'server.js'), EVERYTHING)
  expect(new Set(Object.values(inNode)).size).toBe(EVERYTHING.length)
})

/** Words that minifying leaves in each of the large parts. */
const PARTS = {
  satori: 'satori_',
  tailwind: '@tailwind',
  markup: 'onopentagname',
  yoga: 'yoga-wasm-web',
  pictures: 'too far back',
}

test.each([
  ['frame', ['harfbuzz', 'kernels', 'yoga'], ['yoga']],
  ['latin', ['harfbuzz', 'kernels', 'satori'], ['satori']],
  ['tailwind', ['harfbuzz', 'kernels', 'satori'], ['satori', 'tailwind', 'markup']],
  ['pictures', ['avif', 'jpeg', 'kernels', 'resvg', 'satori', 'webp', 'webpEncoder'], ['satori', 'pictures']],
])('the card "%s" loads only what it needs', async (name, engines, parts) => {
  const { folder } = appWith('esbuild', installed)
  const script = `const [fs, { registerHooks, syncBuiltinESMExports }] = [require('node:fs'), require('node:module')]
    const { readFileSync } = fs
    fs.readFileSync = (path, ...rest) => (/wasm$/.test(path) && console.log(path), readFileSync(path, ...rest))
    syncBuiltinESMExports()
    registerHooks({ load: (url, context, next) => (console.log(url), next(url, context)) })
    import('./cards.js').then(({ card }) => card('${name}'))`
  const urls = await must(folder, process.execPath, '--input-type=commonjs', '-e', script)
  expect(urls.match(/(?<=engines\/)(?!index).+/g).sort()).toEqual(engines.map((engine) => `${engine}.wasm`))
  const code = urls.match(/^file:.*\/gasfire\/.*\.js$/gm).map((url) => readFileSync(new URL(url), 'utf8'))
  expect(Object.keys(PARTS).filter((part) => code.some((text) => text.includes(PARTS[part])))).toEqual(parts)
})

test.each([
  ['harfbuzz', 'own'],
  ['harfbuzz', 'latin'],
  ['satori', 'own'],
  ['satori', 'latin'],
  ['jpeg', 'pictures'],
  ['resvg', 'pictures'],
])(
  'without the files of %s, the card "%s" blames neither font, template nor picture',
  async (engine, name) => {
    const { folder } = appWith('esbuild', installed)
    for (const ending of ['wasm', 'cjs']) {
      const file = join(folder, `node_modules/gasfire/dist/lib/engines/${engine}.${ending}`)
      renameSync(file, `${file}.gone`)
      onTestFinished(() => renameSync(`${file}.gone`, file))
    }
    const script = `require('./cards.js').card('${name}').then(() => {}, ({ message }) => console.log(message))`
    expect(await must(folder, 'node', '--input-type=commonjs', '-e', script)).toMatch(
      /^gasfire's own file engines\//,
    )
  },
)

test.each(['--turbopack', '--webpack'])(
  'Next.js %s: a standalone build, moved, draws everything',
  async (flag) => {
    const app = appWith('next', installed)
    await build(app.folder, tool('next', 'build', flag))
    const server = await serving(app.moveOut('.next/standalone'), 'server.js')
    await expectCards(server, EVERYTHING)
    expect(await pixelsAt(`${server.url}/opengraph-image`)).toBe(inNode.scripts)
  },
)

test('Nitro: a build, moved, draws everything', async () => {
  const app = appWith('nitro', installed)
  await build(app.folder, tool('nitro', 'build'))
  await expectCards(await serving(app.moveOut('.output'), 'server/index.mjs'), EVERYTHING)
})

test.each([
  ['esm', 'server.mjs'],
  ['cjs', 'server.cjs'],
])('esbuild: one %s file draws Latin text and says how to get the rest', async (format, file) => {
  const app = appWith('esbuild', installed)
  const flags = ['--bundle', '--platform=node', `--format=${format}`, `--outfile=out/${file}`]
  await build(app.folder, ['node_modules/.bin/esbuild', 'server.js', '--log-level=warning', ...flags])
  const folder = app.moveOut('out')
  expect(readFileSync(join(folder, file), 'utf8')).not.toMatch(/^\/\/ node_modules\/(?:hono|viem)\//m)
  const server = await serving(folder, file)
  await expectCards(server, LATIN)
  await expectToLackScripts(server, '"npx gasfire assets public"')

  await must(installed, 'node_modules/.bin/gasfire', 'assets', join(folder, 'public'))
  await expectCards(server, ['scripts'])
})

test('Vite with Cloudflare’s plugin: given `gasfire assets`, dev and the build draw everything', async () => {
  const { folder } = appWith('vite', installed)
  const vite = (command) =>
    startServer(folder, (port) => tool('vite', command, '--port', port, '--host', '127.0.0.1'), env)
  const dev = await vite('dev')
  await expectCards(dev, LATIN)
  await expectToLackScripts(dev, 'with the binding ASSETS', 'no-cache, no-store')
  dev.stop()

  await must(folder, 'node_modules/.bin/gasfire', 'assets', 'public')
  await expectCards(await vite('dev'), EVERYTHING)
  await build(folder, tool('vite', 'build'))
  await expectCards(await vite('preview'), EVERYTHING)
})
