import { afterAll, expect, test } from 'vitest'
import { render } from '../../src/og.ts'
import { bytesOf, decoded, digest } from '../support/images.ts'
import { startWorker } from '../support/worker.ts'
import { DESIGNS } from './designs.ts'

const worker = await startWorker({ main: 'test/tree/worker.ts' })
afterAll(() => worker.close())

const pixelsOf = async (bytes) => digest((await decoded(bytes)).data)
const inNode = async (element) => pixelsOf((await render(element, { width: 300, height: 80 })).bytes)

test.each(Object.entries(DESIGNS))(
  '%s draws as its plain form does, in Node and on a Worker',
  async (name, [design, plain]) => {
    const wanted = await inNode(plain)
    expect(await inNode(design)).toBe(wanted)
    const response = await worker.fetch(`/${name}`)
    expect(response.status).toBe(200)
    expect(await pixelsOf(await bytesOf(response))).toBe(wanted)
  },
)
