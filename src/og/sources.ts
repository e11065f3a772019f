import { defaultAssets } from '#default-assets'
import { boundAssets } from '../assets/binding.ts'
import type { Assets, PictureSource } from '../assets/types.ts'
import { workerPictures } from '../assets/worker-pictures.ts'
import type { TypeOptions } from '../engine/fonts/font-set.ts'
import { loadManifest } from '../engine/fonts/library.ts'
import { Downloads } from '../pictures/download.ts'
import { PictureFailure } from '../pictures/failure.ts'
import { AllowedHosts } from '../pictures/hosts.ts'
import type { RenderOptions } from './options.ts'

const NO_ASSETS: Assets = { read: async () => undefined, version: async () => 'missing' }
const ANY_HTTPS = { allows: ({ protocol }: URL): boolean => protocol === 'https:' }

export const assetsOf = ({ assets }: RenderOptions): Assets =>
  (typeof assets === 'object' ? boundAssets(assets as Fetcher) : defaultAssets(assets)) ?? NO_ASSETS

/** A Worker that has fonts of its own need not have laid ours out. */
export async function typeOf({ fonts = [] }: RenderOptions, assets: Assets): Promise<TypeOptions> {
  const bundled = fonts.length === 0 || (await loadManifest(assets).catch(() => false))
  return { assets: bundled ? assets : undefined, fonts, hanForms: undefined }
}

export function picturesOf(
  { imageHosts }: RenderOptions,
  assets: Assets,
): Pick<PictureSource, 'read'> & { downloads: Downloads } {
  const downloads = new Downloads(
    imageHosts === undefined ? ANY_HTTPS : new AllowedHosts([imageHosts].flat().join(',')),
  )
  const { read } = workerPictures(assets, downloads)
  const inOwnWords = (error: unknown): never => {
    throw error instanceof PictureFailure
      ? new PictureFailure(error.message.replace('IMAGE_HOSTS', 'imageHosts'))
      : error
  }
  return { read: (src) => read(src).catch(inOwnWords), downloads }
}
