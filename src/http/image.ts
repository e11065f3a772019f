import { type Image, MEDIA_TYPES } from '../encode/image.ts'
import { free } from '../raster/free.ts'
import { getOrRender, type Served } from '../store/get-or-render.ts'
import { asciiLine } from '../store/record.ts'
import { edgeStore, kvStore, r2Store } from '../store/stores.ts'
import { inBackground } from './background.ts'
import type { AppContext } from './env.ts'
import { admit, countCost } from './rate-limit.ts'

/** Soon enough that a picture which comes back is seen. */
const INCOMPLETE_CACHE = 'public, max-age=60'
const SVG_POLICY = "default-src 'none'; img-src data:; sandbox"

function matches(ifNoneMatch: string | undefined, etag: string): boolean {
  return (ifNoneMatch ?? '').split(',').some((tag) => ['*', etag].includes(tag.trim().replace(/^W\//, '')))
}

export function imageResponse(
  c: AppContext,
  { image, source, isOwn }: Served,
  cacheControl: string,
): Response {
  const etag = `"${image.digest}"`
  const warning = asciiLine([...(image.warnings ?? []), ...(image.notices ?? [])])
  const lifetime = image.warnings?.length && cacheControl !== 'no-store' ? INCOMPLETE_CACHE : cacheControl
  const headers = new Headers({
    ETag: etag,
    // Compression on the way would drop Content-Length and weaken the ETag.
    'Cache-Control': image.format === 'svg' ? `${lifetime}, no-transform` : lifetime,
    'Access-Control-Allow-Origin': '*',
    'Access-Control-Expose-Headers': 'ETag, X-Image-Source, X-Image-Warning',
    'X-Image-Source': source,
  })
  if (warning) headers.set('X-Image-Warning', warning)
  if (image.format === 'svg') headers.set('Content-Security-Policy', SVG_POLICY)
  if (matches(c.req.header('If-None-Match'), etag)) return new Response(null, { status: 304, headers })
  headers.set('Content-Type', MEDIA_TYPES[image.format])
  // The local runtime heeds this, where Cloudflare heeds no-transform.
  if (image.format === 'svg') headers.set('Content-Encoding', 'identity')
  headers.set('Content-Length', `${image.bytes.length}`)
  const response = new Response(image.bytes, { headers })
  // It has a copy. A slow request's own bytes would wait for a full collection.
  if (isOwn) free(image.bytes)
  return response
}

/** The stored image under `key`, rendered first if need be. A render may say how long it took. */
export function storedImage(
  c: AppContext,
  key: string,
  render: () => Promise<Image & { milliseconds?: number }>,
): Promise<Served> {
  const { CACHE_KV, IMAGES_BUCKET, RENDER_LIMITER } = c.env
  return getOrRender({
    key,
    async render() {
      const { milliseconds, ...image } = await render()
      await countCost(c, RENDER_LIMITER, milliseconds)
      return image
    },
    stores: [
      edgeStore(new URL(c.req.url).origin),
      ...(CACHE_KV ? [kvStore(CACHE_KV)] : []),
      ...(IMAGES_BUCKET ? [r2Store(IMAGES_BUCKET)] : []),
    ],
    admit: () => admit(c, RENDER_LIMITER, 'new images'),
    waitUntil: (work) => inBackground(c, work),
  })
}
