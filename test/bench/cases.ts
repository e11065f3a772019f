import { localResources } from '../../src/assets/folder.ts'
import { createDesign } from '../../src/cards/design.ts'
import { composeCard } from '../../src/cards/render.ts'
import { parseCardRequest } from '../../src/cards/request.ts'
import { fireSvg } from '../../src/fire/svg.ts'
import { tiers } from '../../src/fire/tiers.ts'
import { madeUpAddress } from '../support/histories.ts'
import { seeded } from '../support/seeded.ts'
import { chineseTitle, latinTitle } from '../support/titles.ts'
import { designs } from './designs.ts'

const design = createDesign()
const CARD_PEERS = ['takumi', 'cf-wasm']

export const ENGLISH = {
  eyebrow: 'Engineering',
  description:
    'What we measured, what we changed, and what we would do differently if we had to start again tomorrow.',
  site: 'example.com',
}
const CHINESE = {
  eyebrow: '工程实践',
  description: '我们测量了什么，改变了什么，以及如果明天重新开始，我们会在哪些地方做出不同的选择。',
  site: 'example.com',
}

/** Gives a title that it has not given before. */
export function newTitles(make, seed) {
  const random = seeded(seed)
  const used = new Set()
  return () => {
    let title = make(random)
    while (used.has(title)) title = make(random)
    used.add(title)
    return title
  }
}

async function cardJob(card, flags) {
  // The picture does not change the title's size, and is left out here.
  const request = parseCardRequest((name) => (name === 'image' ? undefined : card[name]), design)
  const { scene } = await composeCard(request, localResources)
  const titleSize = Math.max(...scene.layers.map((layer) => layer.size ?? 0))
  return { card, theme: request.theme, titleSize, chinese: false, ...flags }
}

const [english, chinese] = [newTitles(latinTitle, 1), newTitles(chineseTitle, 2)]
const cover = (image) => ({ ...ENGLISH, title: english(), template: 'cover', image })

const htmlCases = (newColours) =>
  Object.keys(designs).map((design) => ({
    name: newColours ? `${design}-new` : design,
    group: newColours ? 'new-colours' : 'html',
    ours: 'gasfire-og',
    peers: newColours ? ['takumi'] : CARD_PEERS,
    job: (n) => ({ design, title: english(), n, newColours }),
  }))

/** `job(n)` is what every renderer is sent for the nth request. */
export const cases = [
  { name: 'flat', peers: CARD_PEERS, job: () => cardJob({ ...ENGLISH, title: english() }) },
  {
    name: 'gradient',
    peers: CARD_PEERS,
    job: () => cardJob({ ...ENGLISH, title: english(), theme: 'ember' }),
  },
  { name: 'photo', peers: CARD_PEERS, job: () => cardJob(cover('/photo.jpg')) },
  { name: 'new-photo', peers: CARD_PEERS, job: (n) => cardJob(cover(`/photo-${n}.jpg`), { newPhoto: true }) },
  { name: 'cjk', peers: CARD_PEERS, job: () => cardJob({ ...CHINESE, title: chinese() }, { chinese: true }) },
  {
    name: 'fire',
    peers: ['resvg'],
    job: (n) => ({
      fire: { address: madeUpAddress(n), tier: n % 8 },
      svg: fireSvg(madeUpAddress(n), tiers[n % 8]),
    }),
  },
  ...htmlCases(false),
  ...htmlCases(true),
]
