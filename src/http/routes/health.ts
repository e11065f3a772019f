import { boundAssets } from '../../assets/binding.ts'
import { TYPE_FOLDER } from '../../engine/fonts/manifest.ts'
import type { AppContext } from '../env.ts'
import { asProblem } from '../errors.ts'
import { chainId, countsUserOperations, textSetting } from '../settings.ts'
import { readySigner, signer } from '../signer.ts'

function attempt<T>(read: () => T): { value: T | null; problem?: string } {
  try {
    return { value: read() }
  } catch (error) {
    return { value: null, problem: asProblem(error).message }
  }
}

/** Says what is set up. It calls neither Etherscan nor the stores, so a monitor may ask as often as it likes. */
export async function health({ env }: AppContext): Promise<Response> {
  const { problem } = attempt(() => readySigner(env))
  const manifest = await boundAssets(env.ASSETS)
    .version(`${TYPE_FOLDER}/manifest.json`)
    .catch(() => 'missing')
  const report = {
    verifier: { ready: !problem, problem },
    signer: attempt(() => signer(env).address).value,
    chainId: attempt(() => chainId(env)).value,
    userOperations: attempt(() => countsUserOperations(env)).value,
    cards: {
      ready: manifest !== 'missing',
      signed: Boolean(textSetting(env.URL_SIGNING_SECRET)),
      remotePictures: Boolean(textSetting(env.IMAGE_HOSTS)),
    },
    storage: { kv: Boolean(env.CACHE_KV), r2: Boolean(env.IMAGES_BUCKET) },
    rateLimits: {
      render: Boolean(env.RENDER_LIMITER),
      verify: Boolean(env.VERIFY_LIMITER),
      share: Boolean(env.SHARE_LIMITER),
      preview: Boolean(env.PREVIEW_LIMITER),
    },
  }
  return Response.json(report, { headers: { 'Cache-Control': 'no-store' } })
}
