import { composeFrame, type PictureSource, RENDERER_VERSION } from '../engine/compose-frame.ts'
import type { BrandFont } from '../engine/fonts/font-set.ts'
import type { Assets } from '../engine/fonts/library.ts'
import { TYPE_EDITION } from '../engine/fonts/manifest.ts'
import type { Filled } from '../engine/frame/fill.ts'
import { type FrameNode, frameTree, sourcesIn } from '../engine/frame/tree.ts'
import { directionOf } from '../engine/text/direction.ts'
import { encodeScene } from '../raster/encode.ts'
import type { Image } from '../raster/image.ts'
import { PICTURE_PARAMETERS } from './parameter-names.ts'
import type { CardRequest } from './request.ts'
import { sizes } from './sizes.ts'

/** What the renderer needs of the world. */
export interface Resources {
  assets: Assets
  pictures: PictureSource
  fonts: readonly BrandFont[]
  /** What a template is given as `env`. */
  env?: object
}

/** The frame that the template gives when the pictures in `without` are not there. */
function frameOf(
  { card, template, theme, size }: CardRequest,
  without: ReadonlySet<string> = new Set(),
): Promise<FrameNode> {
  const shown = { ...card }
  for (const name of PICTURE_PARAMETERS) if (without.has(card[name] ?? '')) shown[name] = undefined
  return frameTree(
    template({ card: shown, theme, ...sizes[size], direction: directionOf(card.title) }),
    without,
  )
}

/** Text that is equal for two cards only if their images are. It starts no engine and draws nothing. */
export async function cardIdentity(
  request: CardRequest,
  { assets, pictures, fonts }: Resources,
): Promise<string> {
  const tree = await frameOf(request)
  const files = await Promise.all([
    ...sourcesIn(tree).map((src) => pictures.version(src)),
    ...fonts.map(({ path }) => assets.version(path)),
  ])
  return JSON.stringify([
    RENDERER_VERSION,
    TYPE_EDITION,
    sizes[request.size],
    request.format,
    request.hanForms,
    fonts,
    files,
    tree,
  ])
}

/** A card's scene. A picture that fails is left out, and the card is laid out anew without it. */
export function composeCard(request: CardRequest, { assets, pictures, fonts }: Resources): Promise<Filled> {
  return composeFrame((without) => frameOf(request, without), sizes[request.size], pictures, {
    assets,
    fonts,
    hanForms: request.hanForms,
  })
}

export async function renderCard(request: CardRequest, resources: Resources): Promise<Image> {
  const { scene, photographic, failures } = await composeCard(request, resources)
  const warnings = [...failures].map(([src, { message }]) => {
    const names = PICTURE_PARAMETERS.filter((name) => request.card[name] === src)
    return `${names.join(' and ') || 'a picture'} ${message}`
  })
  return { ...(await encodeScene(scene, request.format, photographic)), warnings }
}
