import { boundAssets } from '../../assets/binding.ts'
import type { Assets } from '../../assets/types.ts'
import { workerPictures } from '../../assets/worker-pictures.ts'
import type { Design } from '../../cards/design.ts'
import { prepareCard } from '../../cards/render.ts'
import type { CardRequest } from '../../cards/request.ts'
import { Downloads } from '../../pictures/download.ts'
import { AllowedHosts } from '../../pictures/hosts.ts'
import { Problem } from '../../problem.ts'
import { drawSettled } from '../../sites/draw-settled.ts'
import type { CardSources, Values } from '../../sites/guesses.ts'
import { pictureNames, sourcesOfPage } from '../../sites/page-sources.ts'
import { asksForSiteTheme, drawWithLook, withNoTheme } from '../../sites/site-theme.ts'
import { getOrLoad, type Loaded } from '../../store/get-or-load.ts'
import { edgePointers, type PointerPlace, r2Pointers } from '../../store/pointers.ts'
import { imageKey } from '../../store/record.ts'
import { inBackground } from '../background.ts'
import type { AppContext } from '../env.ts'
import { imageResponse, storedImage } from '../image.ts'
import { linkedStores } from '../linked-stores.ts'
import { admit } from '../rate-limit.ts'
import { textSetting } from '../settings.ts'
import type { FetchedPage } from './fetch-page.ts'
import { sitePictures } from './pictures.ts'
import { recentPage } from './recent-pages.ts'
import type { Site } from './site.ts'

export interface PageOrder {
  site: Site
  address: URL
  design: Design
  /** The template, theme, size and format, which win over the page's. */
  looks: Values
  /** When this changes, the page is read anew. */
  version?: string
}

/** A mended title shows within minutes, and a burst of crawlers costs one fetch. */
const FRESH_SECONDS = 300

function inWordsOfPages(error: unknown): never {
  if (!(error instanceof Problem) || error.code !== 'missing_title') throw error
  throw new Problem(404, 'page_has_no_title', 'The page has no og:title, <title> or <h1>.')
}

/** The page's card, less any picture of the page's that fails: a card with a warning could not be stored. */
async function drawPage(
  c: AppContext,
  { site, design, looks }: PageOrder,
  fetched: FetchedPage,
): Promise<Loaded> {
  const { page, url } = fetched
  const assets = boundAssets(c.env.ASSETS)
  const downloads = new Downloads(new AllowedHosts(textSetting(c.env.IMAGE_HOSTS)))
  const pictures = sitePictures(site, workerPictures(assets, downloads))

  /** `notices` are about the site's look. They are in the key, so that they are stored with this card alone. */
  function drawWith(asked: CardSources, styled: Design, assets: Assets, notices: string[] = []) {
    const fonts = styled.brand.fonts ?? []
    const releaseFiles = (): void => downloads.release()
    const resources = { assets, pictures, fonts, env: c.env, releaseFiles, ...linkedStores(c, design) }
    async function draw(request: CardRequest) {
      const card = prepareCard(request, resources)
      const key = imageKey('cards', (await card.identity()) + notices.join(''))
      const served = await storedImage(c, key, async () => {
        const image = await card.render()
        return { ...image, notices: [...notices, ...(image.notices ?? [])] }
      })
      return { key, served, warnings: served.image.warnings }
    }
    return drawSettled(asked, { design: styled, pictures, draw }).catch(inWordsOfPages)
  }

  async function drawAsSite(asked: CardSources) {
    const { look, withFonts } = await (await import('./look.ts')).recentLook(site, fetched)
    return drawWithLook(design, look, (styled, warnings) =>
      drawWith(withNoTheme(asked), styled, withFonts(assets), warnings),
    )
  }

  const { meant, guess, defaults } = sourcesOfPage(page, url, {}, design)
  const named = pictureNames(design).filter((name) => meant[name])
  const sources = {
    meant: {
      ...Object.fromEntries(Object.entries(meant).filter(([name]) => !named.includes(name))),
      ...looks,
    },
    guess: (name: string, isPicture: boolean) => [
      ...(named.includes(name) ? [meant[name]!] : []),
      ...guess(name, isPicture),
    ],
    defaults,
  }
  const drawing = asksForSiteTheme(sources, design) ? drawAsSite(sources) : drawWith(sources, design, assets)
  // A card that is found in a store is never rendered, and may still have read files.
  const { drawn } = await drawing.finally(() => {
    pictures.release()
    downloads.release()
  })
  return { key: drawn.key, serve: async () => drawn.served }
}

/** Answers with a page's card. While that is fresh, the page is not fetched. */
export async function pageCard(c: AppContext, order: PageOrder): Promise<Response> {
  const { site, address, design, looks, version } = order
  const { IMAGES_BUCKET, RENDER_LIMITER } = c.env
  let isAlias = false
  // R2 forgets nothing, so the endless other names of one page stay out of it.
  const forRealPages = (place: PointerPlace): PointerPlace => ({
    ...place,
    write: async (key, pointer) => isAlias || place.write(key, pointer),
  })

  const served = await getOrLoad({
    name: JSON.stringify(['page', site.name, address, looks]),
    version: JSON.stringify([version, design.brand]) + (design.edition ?? ''),
    freshSeconds: FRESH_SECONDS,
    places: [
      edgePointers(new URL(c.req.url).origin),
      ...(IMAGES_BUCKET ? [forRealPages(r2Pointers(IMAGES_BUCKET))] : []),
    ],
    admit: () => admit(c, RENDER_LIMITER, 'new images'),
    async load() {
      const fetched = await recentPage(c, site, address)
      isAlias = fetched.isAlias
      return drawPage(c, order, fetched)
    },
    find: (key) => storedImage(c, key, () => Promise.reject(new Error('Not stored.'))).catch(() => undefined),
    waitUntil: (work) => inBackground(c, work),
  })
  return imageResponse(c, served, `public, max-age=${served.secondsLeft}`)
}
