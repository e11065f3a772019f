import { createHmac } from 'node:crypto'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { templates } from '../../src/cards/templates/index.ts'
import { defineTemplate, field } from '../../src/kit.ts'
import { cardUrl } from '../../src/links/index.ts'
import { gasfire } from '../support/cli.ts'
import { folderWith } from '../support/folders.ts'
import { bytesOf, decoded, digest } from '../support/images.ts'
import { startWorker } from '../support/worker.ts'

const secret = 'correct horse'
const disc = (paint) =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100"><circle cx="50" cy="50" r="45" ${paint}/></svg>`)}`
const [black, current] = [disc(''), disc('fill="none" stroke="currentColor" stroke-width="8"')]
let worker

beforeAll(async () => {
  worker = await startWorker({ vars: { URL_SIGNING_SECRET: secret } })
})
afterAll(() => worker.close())

const urlOf = (card) => cardUrl(worker.url, { title: 'Hello', logo: black, ...card }, { secret })
const pixelsAt = async (url) => digest((await decoded(await bytesOf(await fetch(url)))).data)
const pixelsOf = async (card) => pixelsAt(await urlOf(card))

test.each(Object.keys(templates).filter((name) => name !== 'minimal'))(
  "on %s, a black logo and a currentColor take the text's colour",
  async (template) => {
    const card = { template, size: 'x', fg: 'white' }
    const white = await pixelsOf({ ...card, logo: disc('fill="#fff"') })
    expect(await pixelsOf(card)).toBe(white)
    expect(await pixelsOf({ ...card, standout: false })).not.toBe(white)
    expect(await pixelsOf({ ...card, logo: current })).toBe(
      await pixelsOf({ ...card, logo: disc('fill="none" stroke="#fff" stroke-width="8"') }),
    )
  },
)

test('a logo that shows is untouched', async () => {
  expect(await pixelsOf({ theme: 'light' })).toBe(await pixelsOf({ theme: 'light', standout: 'off' }))
})

test('standout is read as people write it', async () => {
  const off = await pixelsOf({ standout: 'off' })
  for (const standout of [' OFF', 'false', 'no', '0']) expect(await pixelsOf({ standout })).toBe(off)
  expect(await pixelsOf({ standout: true })).toBe(await pixelsOf({}))
  expect(await (await fetch(await urlOf({ standout: 'maybe' }))).json()).toMatchObject({
    code: 'invalid_standout',
  })
})

test('standout is signed, and a URL that carries it unsigned is drawn without it', async () => {
  expect((await fetch((await urlOf({ standout: 'off' })).replace('=off', '=on'))).status).toBe(403)
  const query = `logo=${encodeURIComponent(black)}&title=Hello`
  const url = `${worker.url}/api/og?${query}&sig=${createHmac('sha256', secret).update(query).digest('hex')}`
  for (const extra of ['&standout=off', '&standout=junk&v=2'])
    expect(await pixelsAt(url + extra)).toBe(await pixelsOf({}))
})

test("--standout gives the Worker's URL and pixels", async () => {
  const flags = ['--title', 'Hello', '--logo', black, '--standout', 'off']
  const folder = folderWith()
  const { stdout } = await gasfire(folder, 'url', '--base', worker.url, '--secret', secret, ...flags)
  expect(stdout.trim()).toBe(await urlOf({ standout: 'off' }))
  await gasfire(folder, 'card', ...flags)
  expect(digest((await decoded(`${folder}/card.png`)).data)).toBe(await pixelsAt(stdout.trim()))
})

test('no field can take its name', () => {
  const define = () => defineTemplate({ fields: { standOut: field.text() }, render: () => null })
  expect(define).toThrow('is a parameter that every card has')
})
