import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { root } from '../support/bundle.ts'

const PROGRAM = `
for (const each of [WebAssembly, WebAssembly.Table.prototype, WeakMap.prototype]) Object.freeze(each)
const names = () => Reflect.ownKeys(globalThis).filter((name) => typeof name === 'string').join()
const { render, Text } = await import('./src/og.ts')
const before = names()
const title = { type: Text, props: { size: 90, color: 'black', children: 'Frozen' } }
const { bytes } = await render({ type: 'div', props: { tw: 'p-8 bg-white', children: [title, 'Hello 🔥'] } })
console.log(Buffer.from(bytes.subarray(1, 4)).toString(), names() === before)`

test('a card draws with WebAssembly and WeakMap frozen, and leaves no global', async () => {
  const flags = ['--import', 'tsx', '--input-type=module', '--eval', PROGRAM]
  const { stdout } = await promisify(execFile)(process.execPath, flags, { cwd: root })
  expect(stdout).toBe('PNG true\n')
})
