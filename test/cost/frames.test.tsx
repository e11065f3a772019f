import { expect, test, vi } from 'vitest'
import { frameTree } from '../../src/engine/tree/frame.ts'
import { Box, Text } from '../../src/og.ts'
import { linesIn } from '../support/drawn.ts'

vi.mock('../../src/runtime.ts', () => ({ IS_WORKER: true }))

const line = (text) => (
  <Text size={10} color="black">
    {text}
  </Text>
)
const thread = (depth) => (
  <Box style={{ flexDirection: 'row' }}>
    {line('@')}
    <Box style={{ flexDirection: 'column' }}>
      {line(`Reply ${depth}`)}
      {depth > 1 && thread(depth - 1)}
    </Box>
  </Box>
)

test("boxes that are nested too deeply for Yoga's time are laid out by Satori", async () => {
  expect((await frameTree(thread(10), new Set())).kind).toBe('box')
  expect((await frameTree(thread(11), new Set())).kind).toBe('drawing')
  expect(await linesIn(thread(30))).toEqual(Array.from({ length: 30 }, (_, at) => `@Reply ${30 - at}`))
})

test('a Worker refuses more Text than fits in its memory', async () => {
  await expect(frameTree(<Box>{Array(9001).fill(line('a'))}</Box>, new Set())).rejects.toThrow(
    'it has over 9,000 Text elements, more than fit in the memory of a Worker',
  )
})
