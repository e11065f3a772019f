// Draws the pictures in docs/images. With `--fires SEED` it draws a contact sheet of 64 other addresses in out/.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import sharp, { type Sharp } from 'sharp'
import { type Address, keccak256, toHex } from 'viem'
import { localResources } from '../src/assets/folder.ts'
import { exampleOf } from '../src/cards/example.ts'
import { renderCard } from '../src/cards/render.ts'
import type { CardRequest } from '../src/cards/request.ts'
import type { AnyTemplate } from '../src/cards/template.ts'
import { templates } from '../src/cards/templates/index.ts'
import { requestFor } from '../src/cli/card.ts'
import type { CardValues } from '../src/cli/flags.ts'
import { save } from '../src/cli/output.ts'
import { packageRoot } from '../src/cli/package-root.ts'
import { svgToPng } from '../src/encode/png/svg.ts'
import { fireTemplate } from '../src/fire/card.tsx'
import { fireSvg } from '../src/fire/svg.ts'
import { tierOf, tiers } from '../src/fire/tiers.ts'
import { html, render } from '../src/og.ts'
import { parseAddress, shortAddress } from '../src/phi/address.ts'
import { drawTemplateFiles } from './template-pictures.ts'

async function write(path: string, bytes: Uint8Array): Promise<void> {
  await save(join(packageRoot, path), bytes)
  console.log(path)
}

const addressOf = (seed: string): Address => parseAddress(keccak256(toHex(seed)).slice(0, 42))

/** Eight fires to a row, the upper half of the rows on white and the rest on black. */
function sheet(seed: string): Uint8Array {
  const [side, rows] = [128, 8]
  const fires = Array.from({ length: rows * 8 }, (_, index) => {
    const fire = fireSvg(addressOf(`${seed} ${index}`), tiers[1]!, side)
    return `<g transform="translate(${(index % 8) * side} ${Math.floor(index / 8) * side})">${fire}</g>`
  })
  const pages =
    '<rect width="100%" height="50%" fill="#fff"/><rect y="50%" width="100%" height="50%" fill="#0e1016"/>'
  return svgToPng(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${side * 8}" height="${side * rows}">${pages}${fires.join('')}</svg>`,
  )
}

const sample = (name: string): string => join(packageRoot, 'public/samples', `${name}.svg`)
const story: CardValues = {
  title: 'A field guide to the light before sunrise',
  description:
    'Where to stand, when to arrive, and why the best colours have come and gone twenty minutes before the sun shows itself. Bring a warm coat, a torch and more patience than you think you need, because the hills keep their own time, and no two mornings are ever quite alike.',
  eyebrow: 'Outdoors',
  site: 'example.com',
  author: 'The editors',
  date: '2026-12-20',
  tags: 'light,hills',
  logo: sample('logo'),
  avatar: sample('avatar'),
}

/** A template's example under the sample brand, or the story if it has none. */
function card(template: keyof typeof templates, look: CardValues = {}): CardRequest {
  const design: AnyTemplate = templates[template]
  const values = design.example ? { site: story.site, logo: story.logo, ...exampleOf(design) } : story
  return requestFor({ ...values, template, ...look })
}

const cards = {
  article: card('article', {
    description:
      'Where to stand, when to arrive, and why the best colours have come and gone twenty minutes before the sun.',
  }),
  minimal: card('minimal', { theme: 'light' }),
  banner: card('banner', { theme: 'ocean' }),
  cover: card('cover', { theme: 'dawn' }),
  'cover-image': card('cover', { theme: 'light', image: sample('hills'), eyebrow: undefined }),
  pin: card('pin', { theme: 'ember', image: sample('hills'), size: 'og' }),
  photo: card('photo'),
  product: card('product', { theme: 'light' }),
  stats: card('stats', { theme: 'ocean' }),
  event: card('event', { theme: 'dawn' }),
  quote: card('quote', { bg: '123c35', accent: 'ffd166' }),
  arabic: card('event', {
    title: 'أمسية في الخط العربي',
    lang: 'ar',
    time: '٦:٣٠ مساءً',
    place: 'المطبعة القديمة، عمّان',
  }),
}

const pngOf = async (request: CardRequest): Promise<Uint8Array> =>
  (await renderCard({ ...request, format: 'png' }, localResources)).bytes

/** About the size at which a feed shows a card. */
const SHOWN = { width: 560, height: 294 }
const shown = async (request: CardRequest): Promise<Sharp> => sharp(await pngOf(request)).resize(SHOWN)

/** Three cards to a row, each with a hairline that parts it from a light or a dark page. */
async function cardSheet(requests: CardRequest[]): Promise<Uint8Array> {
  const [across, down] = [SHOWN.width + 16, SHOWN.height + 16]
  const tiles = []
  for (const [index, request] of requests.entries()) {
    const input = await (await shown(request))
      .extend({ top: 1, right: 1, bottom: 1, left: 1, background: '#88888866' })
      .toBuffer()
    tiles.push({ input, left: (index % 3) * across, top: Math.floor(index / 3) * down })
  }
  const size = { width: 3 * across - 14, height: Math.ceil(requests.length / 3) * down - 14 }
  return sharp({ create: { ...size, channels: 4, background: '#0000' } })
    .composite(tiles)
    .png({ palette: true })
    .toBuffer()
}

const [owner, gas] = [addressOf('gallery'), 1_052_390n]
const fireCard = {
  ...requestFor({ title: shortAddress(owner), site: 'GasFire' }),
  template: fireTemplate({ svg: fireSvg(owner, tierOf(gas)), gas }),
}

const { fires } = parseArgs({ options: { fires: { type: 'string' } } }).values
await write(fires ? 'out/fires.png' : 'docs/images/fires.png', sheet(fires ?? 'sheet'))
if (!fires) {
  await write('docs/images/fire.png', await pngOf(fireCard))
  for (const [name, request] of Object.entries(cards))
    await write(`docs/images/${name}.png`, await (await shown(request)).png({ palette: true }).toBuffer())
  const design = html(readFileSync(join(packageRoot, 'scripts/sample-designs/release.html'), 'utf8'))
  await write('docs/images/design.png', (await render(design, { tailwind: true, scale: 0.5 })).bytes)
  await drawTemplateFiles(write)
  const { photo, product, stats, event, quote, article } = cards
  await write('docs/images/cards.png', await cardSheet([photo, product, stats, event, article, quote]))
}
