import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { parse } from 'yaml'
import { z } from 'zod'
import { CARD_PARAMETERS, STAND_OUT, TEXT_LIMITS } from '../../src/cards/parameter-names.ts'
import { sizes } from '../../src/cards/sizes.ts'
import { themes } from '../../src/cards/themes.ts'
import { FORMATS } from '../../src/encode/image.ts'
import { BODY_KEYS } from '../../src/http/posted-card.ts'
import { createApp } from '../../src/index.ts'
import { root } from '../support/bundle.ts'
import { startEtherscan } from '../support/etherscan.ts'
import { madeUpHistory } from '../support/histories.ts'
import { serve } from '../support/loopback.ts'
import { SIGNER_PRIVATE_KEY } from '../support/signer.ts'
import { startWorker } from '../support/worker.ts'

const written = parse(readFileSync(join(root, 'docs/openapi.yaml'), 'utf8'))

function resolved(value) {
  if (Array.isArray(value)) return value.map(resolved)
  if (typeof value !== 'object') return value
  if (value.$ref)
    return resolved(
      value.$ref
        .split('/')
        .slice(1)
        .reduce((part, key) => part[key], written),
    )
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, resolved(inner)]))
}

const { paths, components } = resolved(written)
const operations = Object.entries(paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({
    path,
    method: method.toUpperCase(),
    ...operation,
  })),
)
const AUTHORISED = { Authorization: 'Bearer token' }
let [etherscan, site, worker] = []

beforeAll(async () => {
  etherscan = await startEtherscan({ historyOf: (owner) => madeUpHistory(owner, 1) })
  site = await serve((_, response) =>
    response.setHeader('Content-Type', 'text/html').end('<title>Hello</title>'),
  )
  const vars = { ...etherscan.vars, SIGNER_PRIVATE_KEY, RENDER_TOKEN: 'token', PAGE_HOSTS: site.host }
  worker = await startWorker({ vars })
})
afterAll(() => Promise.all([worker, site, etherscan].map((part) => part?.close())))

async function expectDescribed(response, { responses }, status) {
  expect(response.status).toBe(status)
  const type = response.headers.get('Content-Type').split(';')[0]
  const { content } = responses[status] ?? responses.default
  expect(Object.keys(content)).toContain(type)
  if (type === 'application/json') z.fromJSONSchema(content[type].schema).parse(await response.json())
}

test('it has every route of the app, and no other', () => {
  const routes = createApp()
    .routes.filter(({ path }) => /^\/$|[^/]$/.test(path) && !path.includes(':none'))
    .filter(({ method, path }) => method !== 'ALL' || path === '/api/render')
    .map(
      ({ method, path }) => `${method.replace('ALL', 'POST')} ${path.replace(/:(\w+)(?:\{.*\})?/g, '{$1}')}`,
    )
  expect(operations.map(({ method, path }) => `${method} ${path}`).sort()).toEqual(routes.sort())
})

test("its names, choices and limits are the code's", () => {
  const { Card, Render, Size, Theme, Format } = components.schemas
  expect(Object.keys(Card.properties).sort()).toEqual([...CARD_PARAMETERS, STAND_OUT].sort())
  for (const [name, limit] of Object.entries(TEXT_LIMITS)) expect(Card.properties[name].maxLength).toBe(limit)
  expect(Object.keys(Render.properties)).toEqual(Object.keys(BODY_KEYS))
  expect([Size.enum, Theme.enum, Format.enum]).toEqual([Object.keys(sizes), Object.keys(themes), FORMATS])
})

/** The parameters whose example only this run can know. */
const OF_THIS_RUN = {
  url: () => site.url,
  async file() {
    const body = JSON.stringify({ html: 'Hi', store: true })
    const { url } = await (
      await worker.fetch('/api/render', { method: 'POST', headers: AUTHORISED, body })
    ).json()
    return url.split('/').at(-1)
  },
}

test.each(operations)('$method $path answers its examples as it says', async (operation) => {
  const { method, parameters = [], requestBody, security } = operation
  const query = new URLSearchParams()
  let { path } = operation
  for (const { name, in: place, example } of parameters) {
    const value = example ?? (await OF_THIS_RUN[name]?.())
    if (value === undefined) continue
    if (place === 'path') path = path.replace(`{${name}}`, value)
    else
      for (const pair of Object.entries(typeof value === 'object' ? value : { [name]: value }))
        query.set(...pair)
  }
  const { schema, examples = { none: {} } } = requestBody?.content['application/json'] ?? {}
  for (const { value } of Object.values(examples)) {
    if (schema) z.fromJSONSchema(schema).parse(value)
    const init = { method, headers: security && AUTHORISED, body: value && JSON.stringify(value) }
    await expectDescribed(await worker.fetch(`${path}?${query}`, init), operation, 200)
  }
})

test('and so do its failures', async () => {
  const post = (headers, body) => worker.fetch('/api/render', { method: 'POST', headers, body })
  await expectDescribed(await post({}, '{}'), paths['/api/render'].post, 401)
  await expectDescribed(await post(AUTHORISED, '{}'), paths['/api/render'].post, 400)
  await expectDescribed(await worker.fetch('/api/og'), paths['/api/og'].get, 400)
})
