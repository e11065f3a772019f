import { cardUrl } from '../../src/links/index.ts'
import { svg } from '../pictures/drawing.ts'
import { serve } from '../support/loopback.ts'
import { photo } from '../support/photo.ts'
import { flat, flatPictures, inUrl, largePngs, photoPng } from './heavy-pictures.ts'
import { startMeasuredWorker } from './memory.ts'

const secret = 'the soak signs its own URLs'

const repeated = (count, part) => Array.from({ length: count }, (_, at) => part(at)).join('')
const blurs = (at) =>
  `<circle r="${60 - at}" cx="50" cy="50" fill="hsl(${at * 40} 90% 50%)" filter="url(#f)"/>`

const dot = (at) => `<rect x="${at % 99}" y="${at % 97}" width="1" height="1"/>`

async function heaviestFiles() {
  const [phone, smaller] = [await photo(4032, 3024), await photo(2880, 2160)]
  return {
    ...largePngs(),
    ...(await flatPictures()),
    '/photo.png': await photoPng(),
    '/progressive.jpg': await phone.clone().jpeg({ progressive: true, quality: 90 }).toBuffer(),
    '/lossy.webp': await phone.clone().webp({ effort: 0, quality: 60 }).toBuffer(),
    '/lossless.webp': await smaller.clone().blur(9).webp({ lossless: true, effort: 0 }).toBuffer(),
    '/large.gif': await flat(4032, 3024).gif({ effort: 1 }).toBuffer(),
    '/large.avif': await (await photo(2560, 1440))
      .avif({ effort: 0, quality: 40, chromaSubsampling: '4:2:0' })
      .toBuffer(),
    '/layers.svg': svg(`<filter id="f"><feGaussianBlur stdDeviation="2"/></filter>${repeated(3, blurs)}`),
    '/shapes.svg': svg(repeated(11_000, dot)),
    '/more-shapes.svg': svg(repeated(19_000, dot)),
    '/paths.svg': svg(`<path d="M0 0${'a1 1 0 110 1'.repeat(3000)}" opacity=".1"/>`.repeat(25)),
    '/styles.svg': svg(`<style>${repeated(9000, (at) => `.a${at}{fill:red}`)}</style>${repeated(200, dot)}`),
    '/letters.svg': svg(
      `<text y="9" font-size="1">${repeated(2900, (at) => String.fromCodePoint(0x4e00 + (at % 900)))}</text>`,
    ),
    '/embedded.svg': svg(
      `<image width="100" height="100" href="${inUrl(await smaller.clone().jpeg({ progressive: true, quality: 95 }).toBuffer())}"/>`,
    ),
  }
}

function cardsOf(files, url) {
  const three = (image, avatar, logo) => ({ image, avatar, logo })
  const alone = Object.keys(files).filter(
    (path) => !/flat|bit/.test(path) || /^\/(8|interlaced-16)-bit-RGBA?\./.test(path),
  )
  return {
    ...Object.fromEntries(alone.map((path) => [path.slice(1), { image: url + path }])),
    'three flat data: pictures': three(
      ...['/flat.gif', '/flat.webp', '/flat.png'].map((path) => inUrl(files[path])),
    ),
    'three decoders': three(`${url}/progressive.jpg`, `${url}/lossless.webp`, `${url}/large.avif`),
    'three files of 10 MB, as a tall WebP': {
      ...three(...[1, 2, 3].map((n) => `${url}/photo.png?${n}`)),
      size: 'pin',
      format: 'webp',
    },
    'progressive.jpg, tall': { image: `${url}/progressive.jpg`, size: 'pin' },
    'layers.svg, tall': { image: `${url}/layers.svg`, size: 'pin' },
  }
}

/**
 * What the heaviest cards add to an isolate that has drawn small pictures, each in an isolate of its own. Then the most
 * that one isolate holds when they come together, with garbage and without.
 */
export async function soakRequests() {
  const files = await heaviestFiles()
  const pictures = await serve((request, response) => response.end(files[request.url.split('?')[0]]))
  const cards = Object.entries(cardsOf(files, pictures.url))
  const small = {}
  for (const format of ['avif', 'webp', 'jpeg'])
    small[format] = inUrl(await (await photo(200, 200)).toFormat(format, { quality: 20 }).toBuffer())
  async function started() {
    const worker = await startMeasuredWorker({ IMAGE_HOSTS: pictures.host, URL_SIGNING_SECRET: secret })
    async function draw(card) {
      const response = await fetch(
        await cardUrl(
          worker.url,
          { title: 'Heavy', template: 'cover', author: 'Anyone', ...card },
          { secret },
        ),
      )
      await response.arrayBuffer()
      return response.ok ? (response.headers.get('X-Image-Warning') ?? '') : `HTTP ${response.status}`
    }
    // Compiling an engine takes the process up to 20 MB, once. That is not the isolate's memory.
    for (const format of ['avif', 'webp', 'jpeg'])
      await draw({ avatar: small[format], logo: '/samples/logo.svg' })
    return { worker, draw }
  }

  const alone = []
  for (const [card, parameters] of cards) {
    const { worker, draw } = await started()
    await worker.held()
    const peak = worker.watchPeak()
    const warning = await draw(parameters)
    alone.push({ card, added: peak(), warning: warning.slice(0, 70) })
    await worker.close()
  }

  async function allAtOnce(sample) {
    const { worker, draw } = await started()
    const before = await worker.held()
    const peak = worker.watchPeak()
    let [warnings, highestSample] = [undefined, 0]
    Promise.all(cards.map(([, parameters]) => draw(parameters))).then((all) => {
      warnings = all
    })
    while (!warnings) highestSample = Math.max(highestSample, (await sample(worker)).total)
    const busy = warnings.filter((warning) => /busy|HTTP/.test(warning)).length
    const addedToProcess = peak()
    await worker.close()
    return { cards: warnings.length, busy, highestSample, before: before.total, addedToProcess }
  }

  const together = await allAtOnce((worker) => worker.memory())
  const collected = await allAtOnce((worker) => worker.held())
  await pictures.close()
  return { alone, together, collected }
}
