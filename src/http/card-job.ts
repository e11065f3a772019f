import { boundAssets } from '../assets/binding.ts'
import { checkedSource, workerPictures } from '../assets/worker-pictures.ts'
import type { Design } from '../cards/design.ts'
import { prepareCard, type RenderedCard, type Resources } from '../cards/render.ts'
import { type CardRequest, withPictures } from '../cards/request.ts'
import { Downloads } from '../pictures/download.ts'
import { AllowedHosts } from '../pictures/hosts.ts'
import { getOrLoad, type Loaded, type Naming, type ServedByName } from '../store/get-or-load.ts'
import { edgePointers, r2Pointers } from '../store/pointers.ts'
import { imageKey } from '../store/record.ts'
import { inBackground } from './background.ts'
import type { AppContext } from './env.ts'
import { storedImage } from './image.ts'
import { linkedStores } from './linked-stores.ts'
import { admit } from './rate-limit.ts'
import { textSetting } from './settings.ts'

export interface CardJob {
  render(): Promise<RenderedCard>
  /** Runs the template, which gives the card's key. */
  load(): Promise<Loaded>
}

/** A card bound to this Worker's assets, bindings and allowed hosts. */
export function cardJob(
  c: AppContext,
  design: Design,
  asked: CardRequest,
  isStrangers?: Resources['isStrangers'],
): CardJob {
  const hosts = new AllowedHosts(textSetting(c.env.IMAGE_HOSTS))
  const request = withPictures(asked, (src, name) => checkedSource(name, src, hosts))
  const assets = boundAssets(c.env.ASSETS)
  const downloads = new Downloads(hosts)
  const pictures = workerPictures(assets, downloads)
  const resources: Resources = {
    assets,
    pictures,
    fonts: design.brand.fonts ?? [],
    ...linkedStores(c, design),
    env: c.env,
    isStrangers,
    releaseFiles: () => downloads.release(),
  }
  const card = prepareCard(request, resources)
  return {
    render: card.render,
    async load() {
      const key = imageKey('cards', await card.identity())
      return { key, serve: () => storedImage(c, key, card.render) }
    },
  }
}

/**
 * A card that depends on data from elsewhere. While it is fresh, `load` is not called.
 *
 * @example
 * namedCard(c, { name: url, freshSeconds: 3600 }, async () => cardJob(c, design, await requestAt(url)).load())
 */
export function namedCard(c: AppContext, naming: Naming, load: () => Promise<Loaded>): Promise<ServedByName> {
  const { IMAGES_BUCKET, RENDER_LIMITER } = c.env
  return getOrLoad({
    ...naming,
    load,
    places: [edgePointers(new URL(c.req.url).origin), ...(IMAGES_BUCKET ? [r2Pointers(IMAGES_BUCKET)] : [])],
    admit: () => admit(c, RENDER_LIMITER, 'new images'),
    find: (key) => storedImage(c, key, () => Promise.reject(new Error('Not stored.'))).catch(() => undefined),
    waitUntil: (work) => inBackground(c, work),
  })
}
