import type { Context } from 'hono'

/** The Worker's settings and bindings. Each is optional: what is missing turns off only what needs it. */
export interface Bindings {
  SIGNER_PRIVATE_KEY?: string
  ETHERSCAN_API_KEY?: string
  ETHERSCAN_API_URL?: string
  CHAIN_ID?: string | number
  ETHERSCAN_CALLS_PER_SECOND?: string | number
  COUNT_USER_OPERATIONS?: string | boolean
  PAGE_HOSTS?: string
  IMAGE_HOSTS?: string
  URL_SIGNING_SECRET?: string
  RENDER_TOKEN?: string
  IMAGES_BUCKET?: R2Bucket
  CACHE_KV?: KVNamespace
  ASSETS?: Fetcher
  RENDER_LIMITER?: RateLimit
  VERIFY_LIMITER?: RateLimit
  SHARE_LIMITER?: RateLimit
  PREVIEW_LIMITER?: RateLimit
}

export interface AppEnv {
  Bindings: Bindings
}

export type AppContext = Context<AppEnv>
