// Installs the package outside the checkout, as users would. It needs the npm registry, and takes minutes.
import { lstatSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, inject, test } from 'vitest'
import own from '../../package.json' with { type: 'json' }
import { root } from '../support/bundle.ts'
import { npmStart } from '../support/dev-server.ts'
import { folderWith, writeFiles } from '../support/folders.ts'
import { bytesOf, decoded, digest } from '../support/images.ts'
import golden from '../vectors/fires.json' with { type: 'json' }
import { env, must, succeeding } from './user.ts'

const sources = { 'npm pack': inject('tarball'), 'a git URL': `git+${pathToFileURL(root)}` }

const TITLE = 'Installed 中文 🔥'

const HELPERS = `
delete globalThis.WebAssembly
const { cardUrl, metaTags } = await import('gasfire/helpers')
console.log(metaTags({ title: 'A & B', image: await cardUrl('https://og.test', { title: 'A & B' }, { secret: 's' }) }))`

const MOUNTED = `
import { type Bindings, createApp } from 'gasfire'
import { Hono } from 'hono'
import config from '../gasfire.config.tsx'
import withHono from './og-hono.tsx'
import withOurs from './og-ours.tsx'
import withReact from './og-react.tsx'
const plain = createApp<Hono>()
export default new Hono<{ Bindings: Bindings }>().route('/plain', plain).route('/cards', createApp(config))
  .get('/hono', withHono).get('/ours', withOurs).get('/react', withReact)`

const TYPED = `
import { type Bindings, createApp, defineTemplate, field, type RenderProps, type Template, templates } from 'gasfire'
const declared = { id: field.number({ required: true }), note: field.text(), unit: field.choice(['kg', 'lb'], { default: 'kg' }) }
const typed = defineTemplate({
  fields: declared,
  async render({ fields, env }: RenderProps<typeof declared, { NAME: string }>) {
    const sound: [number, 'kg' | 'lb', string] = [fields.id, fields.unit, env.NAME]
    // @ts-expect-error It may be absent.
    fields.note.length
    // @ts-expect-error It is not declared.
    fields.price
    return <div>{sound.join()}</div>
  },
})
const loading: Template<{ NAME: string }> = async ({ env }) => <div>{env.NAME}</div>
const released: Template = ({ card, theme }) => templates.minimal({ card, theme, width: 1, height: 1, direction: 'ltr' })
export const app = createApp({ templates: { typed, loading, released, inline: ({ card }) => <div>{card.title}</div> } })
export const handler: ExportedHandler<Bindings> = createApp()
app.get('/own', (c) => c.text(c.env.IMAGE_HOSTS ?? ''))`

const OG_SCRIPT = `
import { writeFileSync } from 'node:fs'
import { render } from 'gasfire/og'
writeFileSync('og.png', (await render({ type: 'div', props: { tw: 'p-8 text-6xl', children: '${TITLE}' } })).bytes)`

/** The same handler in each kind of JSX. */
const ogHandler = (jsx) => `/** @jsxImportSource ${jsx} */
import { ImageResponse, Picture, Text } from 'gasfire/og'
export const fitted = <div tw="flex"><Picture src="/a.png" /><Text size={9} color="red">a <b>b</b></Text></div>
export default (): Response => new ImageResponse(<div tw="p-8 text-6xl">${TITLE}</div>, { headers: { a: 'b' } })`

/** A host on Hono 4 has a copy of its own, beside the package's. */
const HOST_HONO = { 'npm pack': 'hono@4.13.27', 'a git URL': `hono@${own.dependencies.hono}` }

test.each(Object.keys(sources))(
  'from %s, the command line, the helpers and a new Worker all work',
  async (source) => {
    const site = folderWith({
      'package.json': '{"type":"module"}',
      'helpers.js': HELPERS,
      'og.js': OG_SCRIPT,
      'content/a.md': `# ${TITLE}`,
    })
    await must(site, 'npm', 'install', sources[source])
    const sizes = readdirSync(join(site, 'node_modules'), { recursive: true }).map((path) =>
      lstatSync(join(site, 'node_modules', path)),
    )
    expect(sizes.reduce((sum, each) => sum + (each.isFile() ? each.size : 0), 0)).toBeLessThanOrEqual(150e6)
    expect(readFileSync(join(site, 'node_modules/gasfire/dist/THIRD-PARTY-NOTICES'), 'utf8')).toContain(
      'libwebp',
    )
    const gasfire = (...args) => must(site, 'npx', '--no', '--', 'gasfire', ...args)
    const pixelsOf = async (file) => digest((await decoded(file)).data)
    const saved = (path) => pixelsOf(readFileSync(join(site, path)))

    expect(await must(site, 'node', 'helpers.js')).toMatch(/content="A &amp; B".*&amp;sig=\w{64}"/s)

    await gasfire('fire', golden.fires[0].address, '--gas', '0', '-o', 'fire.png')
    expect(await saved('fire.png')).toBe(golden.fires[0].pixels)
    await gasfire('card', '--title', TITLE, '--theme', 'ember', '-o', 'card.png')
    await gasfire('posts', 'content/**/*.md', '--theme', 'ember', '--out', 'public/og')
    expect(await saved('public/og/a.png')).toBe(await saved('card.png'))

    // No optional peer is installed here.
    const bundling = ['og.js', '--bundle', '--platform=node', '--format=esm', '--outfile=bundle.js']
    const esbuild = join(root, 'node_modules/.bin/esbuild')
    expect((await succeeding(site, esbuild, ...bundling, '--log-level=warning')).stderr).toBe('')
    await must(site, 'node', 'og.js')
    const [card, og] = [await saved('card.png'), await saved('og.png')]

    // The project is moved, and what it was made from is gone.
    const project = join(folderWith(), 'my-cards')
    await gasfire('init', 'new')
    renameSync(join(site, 'new'), project)
    rmSync(site, { recursive: true })
    expect(readFileSync(join(project, 'package.json'), 'utf8')).toContain('"file:vendor/gasfire-')
    await must(
      project,
      'npm',
      'install',
      HOST_HONO[source],
      ...['react', '@types/react'].map((name) => `${name}@${own.devDependencies[name]}`),
    )
    const config = readFileSync(join(project, 'wrangler.toml'), 'utf8')
    writeFiles(project, {
      'src/host.ts': MOUNTED,
      'src/typed.tsx': TYPED,
      'src/og-hono.tsx': ogHandler('hono/jsx'),
      'src/og-ours.tsx': ogHandler('gasfire'),
      'src/og-react.tsx': ogHandler('react'),
      'wrangler.toml': config.replace('src/worker.ts', 'src/host.ts'),
    })
    await must(project, 'npm', 'run', 'typecheck')

    const { url } = await npmStart(project, env)
    const get = (path) => fetch(url + path)
    const served = async (path) => pixelsOf(await bytesOf(await get(path)))
    expect(await served(`/plain/og/${TITLE}?theme=ember`)).toBe(card)
    await must(
      project,
      'npx',
      '--no',
      '--',
      'gasfire',
      'card',
      '--template=offer',
      '--title',
      TITLE,
      '--price=$5',
    )
    expect(await served(`/cards/api/og/?template=offer&title=${TITLE}&price=$5`)).toBe(
      await pixelsOf(readFileSync(join(project, 'card.png'))),
    )
    await must(
      project,
      'npx',
      '--no',
      '--',
      'gasfire',
      'card',
      '--template=speaker',
      '--title',
      TITLE,
      '--name=Ada',
    )
    expect(await served(`/cards/api/og?template=speaker&title=${TITLE}&name=Ada`)).toBe(
      await pixelsOf(readFileSync(join(project, 'card.png'))),
    )
    for (const path of ['/hono', '/ours', '/react']) expect(await served(path)).toBe(og)
    for (const path of ['/cards', '/cards/'])
      expect(await (await get(path)).text()).toContain('value="offer"')
    expect((await get('/cards/api/v1/gasfire/verify')).status).toBe(404)
    expect((await get('/_gasfire/pages/playground.js')).status).toBe(200)
  },
)

test('in a fresh clone, npm start installs what it needs and serves made-up verdicts, saying so', async () => {
  const clone = folderWith()
  await must(clone, 'git', 'clone', '--quiet', root, '.')
  const { ETHERSCAN_API_KEY, ...keyless } = env
  const { url, output } = await npmStart(clone, keyless)
  expect(output).toContain('MADE UP')
  const paths = output.match(/(?<=^ {2}http:\/\/localhost:\d+)\/\S*/gm)
  expect(await Promise.all(paths.map(async (path) => (await fetch(url + path)).status))).toEqual([
    200, 200, 200, 200, 200, 200,
  ])
  expect(await must(clone, 'git', 'status', '--porcelain')).toBe('')
})
