// Draws the pictures in docs/images. With `--fires SEED` it draws a contact sheet of 64 other addresses in out/.
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { type Address, keccak256, toHex } from 'viem'
import { exampleOf } from '../src/cards/example.ts'
import { renderCard } from '../src/cards/render.ts'
import type { CardRequest } from '../src/cards/request.ts'
import type { AnyTemplate } from '../src/cards/template.ts'
import { templates } from '../src/cards/templates/index.ts'
import { requestFor } from '../src/cli/card.ts'
import type { CardValues } from '../src/cli/flags.ts'
import { localResources } from '../src/cli/local-resources.ts'
import { save } from '../src/cli/output.ts'
import { packageRoot } from '../src/cli/package-root.ts'
import { fireTemplate } from '../src/fire/card.tsx'
import { fireSvg } from '../src/fire/svg.ts'
import { type Tier, tierOf, tiers } from '../src/fire/tiers.ts'
import { parseAddress, shortAddress } from '../src/phi/address.ts'
import { svgToPng } from '../src/raster/rasterise.ts'

async function write(path: string, bytes: Uint8Array): Promise<void> {
  await save(join(packageRoot, path), bytes)
  console.log(path)
}

const addressOf = (seed: string): Address => parseAddress(keccak256(toHex(seed)).slice(0, 42))

/** Eight fires to a row, the upper half of the rows on white and the rest on black. */
function sheet(seed: string, rows: number, tierAt: (column: number) => Tier): Uint8Array {
  const side = 128
  const fires = Array.from({ length: rows * 8 }, (_, index) => {
    const fire = fireSvg(addressOf(`${seed} ${index}`), tierAt(index % 8), side)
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

const owner = addressOf('gallery')
const gas = 1_052_390n
const examples = Object.entries<AnyTemplate>(templates).map(([template, design]) => [
  template,
  requestFor({
    ...(design.example ? { site: story.site, logo: story.logo, ...exampleOf(design) } : story),
    template,
  }),
])
/** Every template as its example has it, unless it is listed here with another look. */
const cards: Record<string, CardRequest> = {
  ...Object.fromEntries(examples),
  minimal: requestFor({ ...story, template: 'minimal', theme: 'light' }),
  banner: requestFor({ ...story, template: 'banner', theme: 'ocean' }),
  cover: requestFor({ ...story, template: 'cover', theme: 'dawn' }),
  pin: requestFor({ ...story, template: 'pin', theme: 'ember', image: sample('hills') }),
  'cover-image': requestFor({ ...story, template: 'cover', image: sample('hills') }),
  japanese: requestFor({ title: '夜明け前の光を歩く、小さな案内 🌄', site: 'example.com', theme: 'ember' }),
  arabic: requestFor({ title: 'دليل صغير إلى ضوء ما قبل الشروق', site: 'example.com', bg: 'darkslategray' }),
  fire: {
    ...requestFor({ title: shortAddress(owner), site: 'GasFire' }),
    template: fireTemplate({ svg: fireSvg(owner, tierOf(gas)), gas }),
  },
}

const { fires } = parseArgs({ options: { fires: { type: 'string' } } }).values
await write(
  fires ? 'out/fires.png' : 'docs/images/fires.png',
  sheet(fires ?? 'sheet', 8, () => tiers[1]!),
)
if (!fires) {
  await write(
    'docs/images/tiers.png',
    sheet('tiers', 2, (column) => tiers[column]!),
  )
  for (const [name, request] of Object.entries(cards)) {
    await write(
      `docs/images/${name}.png`,
      (await renderCard({ ...request, format: 'png' }, localResources)).bytes,
    )
  }
}
