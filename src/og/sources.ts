import { defaultAssets, defaultStore, fontsAdvice } from '#default-assets'
import { boundAssets } from '../assets/binding.ts'
import { type ForgivingAssets, withFallback } from '../assets/fallback.ts'
import type { Assets, PictureSource } from '../assets/types.ts'
import { workerPictures } from '../assets/worker-pictures.ts'
import type { CardType } from '../engine/compose-frame.ts'
import { serviceOf } from '../engine/linked/web-fonts/service.ts'
import { isDataUrl } from '../pictures/data-url.ts'
import { Downloads } from '../pictures/download.ts'
import { PictureFailure } from '../pictures/failure.ts'
import { AllowedHosts } from '../pictures/hosts.ts'
import type { RenderOptions } from './options.ts'

const NO_ASSETS: Assets = { read: async () => undefined, version: async () => 'missing' }
const ANY_HTTPS = { allows: ({ protocol }: URL): boolean => protocol === 'https:' }

/** A host may have left our fonts behind. The card is then drawn in the Latin face and the caller's own. */
export function assetsOf({ assets }: RenderOptions): ForgivingAssets {
  return typeof assets === 'object'
    ? withFallback(
        boundAssets(assets as Fetcher),
        'run "npx gasfire assets" on the folder that the assets option serves',
      )
    : withFallback(defaultAssets(assets) ?? NO_ASSETS, fontsAdvice(assets))
}

export function typeOf({ fonts = [], webFonts }: RenderOptions, assets: Assets): CardType {
  const service = serviceOf(webFonts)
  return {
    assets,
    fonts,
    hanForms: undefined,
    webFonts: service ? { service, store: defaultStore } : undefined,
  }
}

export function picturesOf(
  { imageHosts }: RenderOptions,
  assets: Assets,
): Pick<PictureSource, 'read' | 'downloadsFor'> & { downloads: Downloads } {
  const downloads = new Downloads(
    imageHosts === undefined ? ANY_HTTPS : new AllowedHosts([imageHosts].flat().join(',')),
    'imageHosts',
  )
  const { read, downloadsFor } = workerPictures(assets, downloads)
  async function readWhole(given: string): Promise<Uint8Array> {
    const src = given.replace(/^\s*\/\//, 'https://')
    if (!isDataUrl(src) && !URL.canParse(src, 'https://assets.invalid'))
      throw new PictureFailure('is not a valid URL')
    return read(src)
  }
  return { read: readWhole, downloadsFor, downloads }
}
