import { join } from 'node:path'
import { expect, test } from 'vitest'
import { loadProject } from '../../src/cli/config.ts'
import { folderWith } from '../support/folders.ts'

const CONFIG = "export default { brand: { site: 'Café Crumb' } }"
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')
const latin1 = (text) => Buffer.from(text, 'latin1')

const load = (files) =>
  loadProject(join(folderWith({ 'package.json': '{}', 'own.config.ts': CONFIG, ...files }), 'own.config.ts'))

test('a config, a wrangler file and .dev.vars may be UTF-16', async () => {
  const { design, resources } = await load({
    'own.config.ts': utf16(CONFIG),
    'wrangler.toml': utf16('[vars]\r\nSHOP = "Crème"\r\n'),
    '.dev.vars': utf16(
      '# Ours\r\nGREETING=Fresh bread\r\n\r\nexport KEY = "two\r\nlines" # A key\r\nEMPTY=\r\n',
    ),
  })
  expect(design.brand.site).toBe('Café Crumb')
  expect(resources.env).toMatchObject({ SHOP: 'Crème', GREETING: 'Fresh bread', KEY: 'two\nlines' })
})

test.each([
  [
    { 'own.config.ts': latin1(CONFIG) },
    /own.config.ts could not be loaded: Line 1 is not UTF-8.*windows-1252/,
  ],
  [
    { 'own.config.ts': "export { default } from './brand.ts'", 'brand.ts': latin1(CONFIG) },
    /brand.ts, which is not UTF-8/,
  ],
  [{ '.dev.vars': latin1('A=1\nB=Café') }, /\.dev.vars could not be read: Line 2 is not UTF-8/],
  [
    { '.dev.vars': 'A=1\nTOKEN secret\n' },
    /\.dev.vars could not be read: Line 2 is not NAME=value, or its quotes never close.$/,
  ],
  [{ '.dev.vars': 'A="open\nB=2\n' }, /Line 1 is not NAME=value/],
  [{ '.dev.vars/a': '' }, /\.dev.vars could not be read: EISDIR/],
  [{ 'wrangler.toml': latin1('name = "é"') }, /wrangler.toml could not be read: Line 1 is not UTF-8/],
])('a file that cannot be read is named, with the cause: %#', (files, message) =>
  expect(load(files)).rejects.toThrow(message),
)

test.each([
  ['ONE= \nTWO=2', { ONE: '', TWO: '2' }],
  ['ONE="{"a":1}"\nTWO=\'it\'s\'', { ONE: '{"a":1}', TWO: "it's" }],
  ['ONE="a \\"b\\" #c" # d\nTWO="a"b', { ONE: 'a \\"b\\" #c', TWO: '"a"b' }],
  ['ONE: a b # c\nTWO="a\\nb"', { ONE: 'a b', TWO: 'a\nb' }],
])('.dev.vars of %j is read as wrangler reads it', async (text, env) =>
  expect((await load({ '.dev.vars': text })).resources.env).toMatchObject(env),
)
