import type { Design } from '../../cards/design.ts'
import { cardIdentity, renderCard } from '../../cards/render.ts'
import { type CardRequest, parseCardRequest } from '../../cards/request.ts'
import { canonicalQuery, isSigned } from '../../links/signature.ts'
import { Downloads } from '../../pictures/download.ts'
import { AllowedHosts } from '../../pictures/hosts.ts'
import { Problem } from '../../problem.ts'
import type { Image } from '../../raster/image.ts'
import type { Served } from '../../store/get-or-render.ts'
import { imageKey, tagged } from '../../store/record.ts'
import { boundAssets } from '../assets.ts'
import type { AppContext } from '../env.ts'
import { imageResponse, storedImage } from '../image.ts'
import { rawTail } from '../mount.ts'
import { withCheckedPictures, workerPictures } from '../pictures.ts'
import { type Parameters, percentDecode, queryOf } from '../query.ts'
import { admit } from '../rate-limit.ts'
import { textSetting } from '../settings.ts'

/** A card's URL stays the same when its design changes, so clients ask again daily. */
const CARD_CACHE = 'public, max-age=86400'

async function checkSignature(parameters: Parameters, secret: string): Promise<void> {
  const signature = parameters.get('sig')?.trim()
  const mend = 'Sign the URL with cardUrl() or `gasfire url`, and change nothing in it afterwards.'
  if (!signature) throw new Problem(403, 'missing_signature', `This service needs a sig parameter. ${mend}`)
  const query = canonicalQuery((name) => parameters.get(name))
  if (await isSigned(query, signature, secret)) return
  throw new Problem(403, 'invalid_signature', `sig does not match the card's parameters. ${mend}`)
}

async function requestedCard(c: AppContext, design: Design, parameters: Parameters): Promise<CardRequest> {
  const secret = textSetting(c.env.URL_SIGNING_SECRET)
  if (secret) await checkSignature(parameters, secret)
  return parseCardRequest((name) => parameters.get(name), design)
}

/** A card bound to this Worker's assets and allowed hosts. */
function cardJob(c: AppContext, { brand }: Design, asked: CardRequest) {
  const hosts = new AllowedHosts(textSetting(c.env.IMAGE_HOSTS))
  const request = { ...asked, card: withCheckedPictures(asked.card, hosts) }
  const assets = boundAssets(c.env.ASSETS)
  const downloads = new Downloads(hosts)
  const resources = { assets, pictures: workerPictures(assets, downloads), fonts: brand.fonts ?? [] }
  return {
    identity: (): Promise<string> => cardIdentity(request, resources),
    render: (): Promise<Image> => renderCard(request, resources).finally(() => downloads.release()),
  }
}

export async function storedCard(c: AppContext, design: Design, request: CardRequest): Promise<Served> {
  const { identity, render } = cardJob(c, design, request)
  return storedImage(c, imageKey('cards', await identity()), render)
}

export async function card(
  c: AppContext,
  design: Design,
  parameters: Parameters = queryOf(c.req.url),
): Promise<Response> {
  return imageResponse(c, await storedCard(c, design, await requestedCard(c, design, parameters)), CARD_CACHE)
}

/** In a path, `+` is a space only where it stands for one: between words, with no `%20` in sight. "C++" stays. */
function titleInPath(path: string): string {
  const title = path.replace(/\/$/, '').replace(/\.png$/i, '')
  return percentDecode(title.includes('%20') ? title : title.replace(/(?<=[^+])\+(?=[^+])/g, ' '))
}

export function cardByPath(c: AppContext, design: Design): Promise<Response> {
  const title = titleInPath(rawTail(c, '/og/', 'title'))
  return card(c, design, new Map([...queryOf(c.req.url), ...(title ? [['title', title] as const] : [])]))
}

/** The playground's card: stored nowhere, and counted apart from real cards. */
export async function previewCard(c: AppContext, design: Design): Promise<Response> {
  const { render } = cardJob(c, design, await requestedCard(c, design, queryOf(c.req.url)))
  await admit(c, c.env.PREVIEW_LIMITER ?? c.env.RENDER_LIMITER, 'previews')
  return imageResponse(c, { image: tagged(await render()), source: 'render' }, 'no-store')
}
