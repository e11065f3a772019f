import type { BrandFont } from '../engine/fonts/font-set.ts'
import type { Assets } from '../engine/fonts/library.ts'
import { TYPE_EDITION } from '../engine/fonts/manifest.ts'
import { type Filled, fillFrame } from '../engine/frame/fill.ts'
import { type FrameNode, frameTree, nodesOf } from '../engine/frame/tree.ts'
import { directionOf } from '../engine/text/direction.ts'
import { PictureFailure } from '../pictures/failure.ts'
import { openPicture, type PictureFile } from '../pictures/picture.ts'
import { encodeScene } from '../raster/encode.ts'
import type { Image } from '../raster/image.ts'
import { PICTURE_PARAMETERS } from './parameter-names.ts'
import type { CardRequest } from './request.ts'
import { sizes } from './sizes.ts'

/**
 * Part of every card's key. Raise it when the same frame comes out as other pixels: a change to fitting, shaping,
 * resizing or composing, or to the libraries behind them. A test fails until you do. Templates and themes need no
 * version, because the frame that they give is in the key itself.
 */
export const RENDERER_VERSION = 1

export interface PictureSource {
  /** The picture's file, or a `PictureFailure`. */
  read(src: string): Promise<Uint8Array>
  /** Text that changes when a local picture does. */
  version(src: string): Promise<string>
}

/** What the renderer needs of the world. */
export interface Resources {
  assets: Assets
  pictures: PictureSource
  fonts: readonly BrandFont[]
}

/** The frame that the template gives when the pictures in `without` are not there. */
function frameOf(
  { card, template, theme, size }: CardRequest,
  without: ReadonlySet<string> = new Set(),
): FrameNode {
  const shown = { ...card }
  for (const name of PICTURE_PARAMETERS) if (without.has(card[name] ?? '')) shown[name] = undefined
  return frameTree(
    template({ card: shown, theme, ...sizes[size], direction: directionOf(card.title) }),
    without,
  )
}

const sourcesIn = (tree: FrameNode): string[] => [...new Set(nodesOf(tree, 'picture').map(({ src }) => src))]

/** Text that is equal for two cards only if their images are. It starts no engine and draws nothing. */
export async function cardIdentity(
  request: CardRequest,
  { assets, pictures, fonts }: Resources,
): Promise<string> {
  const tree = frameOf(request)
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
export async function composeCard(
  request: CardRequest,
  { assets, pictures, fonts }: Resources,
): Promise<Filled> {
  const opened = new Map<string, PictureFile>()
  const failures = new Map<string, PictureFailure>()
  const open = async (src: string): Promise<void> => {
    try {
      if (!opened.has(src)) opened.set(src, openPicture(src, await pictures.read(src)))
    } catch (error) {
      if (!(error instanceof PictureFailure)) throw error
      failures.set(src, error)
    }
  }
  for (;;) {
    const known = failures.size
    const tree = frameOf(request, new Set(failures.keys()))
    await Promise.all(sourcesIn(tree).map(open))
    if (failures.size > known) continue
    const filled = await fillFrame(tree, sizes[request.size], opened, {
      assets,
      fonts,
      hanForms: request.hanForms,
    })
    if (filled.failures.size === 0) return { ...filled, failures }
    for (const [src, failure] of filled.failures) failures.set(src, failure)
  }
}

export async function renderCard(request: CardRequest, resources: Resources): Promise<Image> {
  const { scene, photographic, failures } = await composeCard(request, resources)
  const warnings = [...failures].map(([src, { message }]) => {
    const names = PICTURE_PARAMETERS.filter((name) => request.card[name] === src)
    return `${names.join(' and ') || 'a picture'} ${message}`
  })
  return { ...(await encodeScene(scene, request.format, photographic)), warnings }
}
