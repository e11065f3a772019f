import assert from 'node:assert/strict'
import { sizes } from '../../src/cards/sizes.ts'
import { templates } from '../../src/cards/templates/index.ts'
import { themes } from '../../src/cards/themes.ts'
import { designs } from '../bench/designs.ts'
import { timed } from '../support/client.ts'
import { madeUpAddress } from '../support/histories.ts'
import { serve } from '../support/loopback.ts'
import { photo } from '../support/photo.ts'
import { seeded } from '../support/seeded.ts'
import { chineseTitle, latinTitle } from '../support/titles.ts'
import hard from '../vectors/card-texts.json' with { type: 'json' }
import { flatPictures, inUrl, largePngs, photoPng } from './heavy-pictures.ts'
import { startMeasuredWorker } from './memory.ts'

const CONCURRENCY = 32
const RENDERS_A_SAMPLE = 25

async function servePictures() {
  const [pngs, flat] = [{ ...largePngs(), '/photo.png': await photoPng() }, await flatPictures()]
  const files = {
    '/phone.jpg': await (await photo(4032, 3024)).jpeg({ quality: 90 }).toBuffer(),
    '/photo.jpg': await (await photo(1600, 1067)).jpeg({ progressive: true }).toBuffer(),
    '/photo.webp': await (await photo(1200, 800)).webp().toBuffer(),
    '/avatar.png': await (await photo(400, 400)).png().toBuffer(),
    '/avatar.gif': await (await photo(200, 200)).gif().toBuffer(),
    ...pngs,
    ...flat,
  }
  const server = await serve((request, response) => response.end(files[request.url.split('?')[0]]))
  return { ...server, largePngs: Object.keys(pngs), flat }
}

function pathOf(n, random, pictures) {
  const { pick } = random
  const fire = (ending) => `/api/v1/gasfire/render-image${ending}address=${madeUpAddress(n)}&data=${n ** 2}`
  if (random() < 0.1) return fire('?')
  if (random() < 0.03) return fire(pick(['.gif?', '.gif?', '.gif?size=1024&', '.svg?']))
  const sometimes = (share, value) => (random() < share ? value : '')
  const emoji = () => String.fromCodePoint(0x1f400 + Math.floor(random() * 250))
  const text = () => pick([latinTitle, latinTitle, chineseTitle, () => pick(hard.titles).title])(random)
  // The query makes every picture a new one, to be decoded again.
  const picture = (paths) => `${pictures.url}${pick(paths)}?${n}`
  if (random() < 0.2) {
    const job = {
      design: pick(Object.keys(designs)),
      title: `${text()} ${sometimes(0.3, emoji())}`,
      n,
      newColours: random() < 0.5,
    }
    return `/design?${new URLSearchParams({ job: JSON.stringify(job) })}`
  }
  const card = {
    title: `${text()} ${sometimes(0.3, emoji())} #${n}`,
    description: sometimes(0.5, text()),
    template: pick(Object.keys(templates)),
    theme: sometimes(0.5, pick(Object.keys(themes))),
    size: sometimes(0.3, pick(Object.keys(sizes))),
    format: sometimes(0.1, pick(['png', 'jpeg', 'webp', 'svg', 'pdf'])),
    tags: sometimes(0.3, latinTitle(random).replaceAll(' ', ',')),
    site: 'example.com',
    // The fields of `product`, `stats` and `event`, which the other templates ignore.
    price: `$${n}`,
    rating: n % 6,
    value1: n,
    label1: 'Stars',
    trend: sometimes(0.5, `${n % 7},${n % 11},${n % 13}`),
    date: '2026-12-20',
    place: 'Lisbon',
    logo: sometimes(0.3, '/samples/logo.svg'),
    avatar: sometimes(0.15, picture(['/avatar.png', '/avatar.gif'])),
    image: sometimes(0.15, picture(['/phone.jpg', '/photo.jpg', '/photo.jpg', '/photo.webp'])),
  }
  if (random() < 0.03) card.image = picture(pick([pictures.largePngs, pictures.largePngs, ['/photo.png']]))
  if (random() < 0.01) card.avatar = picture(['/flat.gif', '/flat.png'])
  if (random() < 0.01) [card.image, card.avatar, card.logo] = Object.values(pictures.flat).map(inUrl)
  return `/api/og?${new URLSearchParams(card)}`
}

/** Draws `count` distinct images, and gives the failures and samples of memory taken under load. */
export async function soakRenders(count) {
  const pictures = await servePictures()
  const worker = await startMeasuredWorker({ IMAGE_HOSTS: pictures.host })
  const random = seeded(18)
  const failures = []
  const memory = []
  const start = performance.now()
  let next = 0

  async function client() {
    while (next < count) {
      const n = ++next
      const { status, headers, body } = await timed(worker.url + pathOf(n, random, pictures), { keep: false })
      // Some of the hard titles have characters that no font has, and the flat pictures in a URL are meant to be refused.
      const warning = headers['x-image-warning']?.replace(/no font for .*|\w+ is too costly[^;]*(; )?/g, '')
      if (status !== 200 || warning) failures.push(`${n}: ${warning || body}`)
      else assert.equal(headers['x-image-source'] ?? 'render', 'render')
      if (n % RENDERS_A_SAMPLE === 0) memory.push({ renders: n, ...(await worker.memory()) })
    }
  }
  await Promise.all(Array.from({ length: CONCURRENCY }, client))
  const seconds = Math.round((performance.now() - start) / 1000)
  const held = await worker.held()
  await Promise.all([worker.close(), pictures.close()])
  return { seconds, failures, memory, held }
}
