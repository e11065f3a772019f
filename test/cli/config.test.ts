import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'smol-toml'
import { expect, test } from 'vitest'
import { wranglerToml } from '../../src/cli/init.ts'
import { cardUrl } from '../../src/index.ts'
import { root } from '../support/bundle.ts'
import { cardOf, samples } from '../support/cards.ts'
import { gasfire } from '../support/cli.ts'
import { folderWith, writeFiles } from '../support/folders.ts'
import { digest } from '../support/images.ts'

const TEMPLATES = `
import { defineTemplate, field, templates } from 'gasfire'
const Titled = ({ title, props }: any) => templates.article({ ...props, card: { ...props.card, title } })
export const offer = defineTemplate({
  fields: { salePrice: field.number(), out: field.text({ default: '' }) },
  async render(props) {
    if (props.fields.salePrice === 0) throw new Error('no such row')
    return <Titled props={props} title={[props.env.GREETING, props.env.TOKEN, props.fields.salePrice, props.fields.out].join(' ')} />
  },
})`
const CONFIG = `import { offer } from './src/offer'
export default { brand: { logo: '/my%20logo.svg', site: 'acme.test' }, templates: { offer } }`

const project = (files) =>
  folderWith({
    'package.json': '{}',
    'wrangler.jsonc': '{\n// Ours\n"assets": { "directory": "./static", }, "vars": { "GREETING": "Hi //" } }',
    '.dev.vars': 'TOKEN=you',
    'static/my logo.svg': readFileSync(samples.logo),
    'src/offer.tsx': TEMPLATES,
    ...files,
  })

const drawn = (folder) => digest(readFileSync(join(folder, 'card.png')))
const expected = async (title) => digest(await cardOf({ title, logo: samples.logo, site: 'acme.test' }))

test("the config is found from a folder below it, with the Worker's assets and vars, and fields are flags", async () => {
  const folder = join(project({ 'gasfire.config.tsx': CONFIG }), 'src')
  const { stderr } = await gasfire(
    folder,
    'card',
    '--template=offer',
    '--salePrice',
    '5',
    '--field',
    'out=a=b',
  )
  expect([stderr, drawn(folder)]).toEqual(['', await expected('Hi // you 5 a=b')])
})

test.each(['ts', 'js', 'mjs'])('--config takes a .%s file', async (extension) => {
  const folder = project({ [`own.${extension}`]: `\ufeff${CONFIG}` })
  const { stderr } = await gasfire(folder, 'card', '--config', `own.${extension}`, '--template=offer')
  expect([stderr, drawn(folder)]).toEqual(['', await expected('Hi // you')])
})

test('url signs fields as the helper does, with a config or without', async () => {
  const url = await cardUrl(
    'http://localhost:8787',
    { template: 'offer', fields: { salePrice: 5 } },
    { secret: 's' },
  )
  const printed = async (folder, ...flags) =>
    (await gasfire(folder, 'url', '--template=offer', '--secret=s', ...flags)).stdout
  expect(await printed(project({ 'gasfire.config.ts': CONFIG }), '--saleprice=5')).toBe(`${url}\n`)
  expect(await printed(folderWith(), '--field', 'salePrice=5')).toBe(`${url}\n`)
})

test('a changed template redraws the posts that use it, and no others', async () => {
  const folder = project({
    'gasfire.config.tsx': CONFIG,
    'a.md': '---\ntemplate: offer\n---\n# A',
    'b.md': '# B',
  })
  const posts = async () => (await gasfire(folder, 'posts', '*.md', '--out', 'og')).stdout
  expect(await posts()).toContain('2 made')
  writeFiles(folder, { 'src/offer.tsx': TEMPLATES.replace("join(' ')", "join('-')") })
  expect(await posts()).toContain('1 made, 1 unchanged')
})

test.each([
  [['--config', 'none.ts'], 'There is no config none.ts.'],
  [['--config', 'src/offer.tsx'], "src/offer.tsx could not be loaded: it must export createApp's options"],
  [['--config', 'broken.ts'], /broken\.ts could not be loaded: .*broken\.ts:1/],
  [['--title=a', '--salePrice=5'], 'The template article has no field saleprice.'],
  [['--template=offer', '--salePrice=0'], "could not load the card's data. Error: no such row"],
])('%j fails in one line', async (args, message) => {
  const folder = project({ 'gasfire.config.tsx': CONFIG, 'broken.ts': 'export default {,}' })
  const { status, stderr } = await gasfire(folder, 'card', ...args)
  expect([status, stderr.trim().split('\n').length]).toEqual([1, 1])
  expect(stderr).toMatch(message)
})

test('new projects share no limiter with each other or with this Worker, and have none for gas', () => {
  const own = readFileSync(join(root, 'wrangler.toml'), 'utf8')
  const [ours, ...theirs] = [own, wranglerToml(own, 'a'), wranglerToml(own, 'a')].map(
    (text) => parse(text).ratelimits,
  )
  const ids = [ours, ...theirs].flat().map(({ namespace_id }) => namespace_id)
  expect(new Set(ids).size).toBe(ids.length)
  expect(theirs[0].map(({ name }) => name)).toEqual(['RENDER_LIMITER', 'PREVIEW_LIMITER'])
})
