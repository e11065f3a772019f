import { within } from '../../async/deadline.ts'
import { Problem } from '../../problem.ts'
import { openRecord, renderKey, type TaggedImage } from '../../store/record.ts'
import { edgeStore, r2Store } from '../../store/stores.ts'
import { inBackground } from '../background.ts'
import type { AppContext } from '../env.ts'
import { imageResponse } from '../image.ts'

/** Such an image cannot be drawn again, so a slow bucket is waited for where a card's would count as a miss. */
const BUCKET_PATIENCE_MS = 10_000
const FOR_GOOD = 'public, max-age=31536000, immutable'

/** An image is named for its bytes, so one URL never shows two pictures. */
const nameOf = ({ digest, format }: TaggedImage): string => `${digest}.${format.replace('jpeg', 'jpg')}`

const unavailable = (message: string, cause: unknown): Problem =>
  new Problem(503, 'storage_unavailable', `${message} Try again.`, { retryAfter: 2, cause })

export function bucketOf({ env }: AppContext): R2Bucket {
  if (env.IMAGES_BUCKET) return env.IMAGES_BUCKET
  throw new Problem(503, 'not_configured', 'To store images, give the Worker an R2 bucket as IMAGES_BUCKET.')
}

/** Writes an image to R2, unless it is there already. Gives its file name once it is safe. */
export async function keepRender(bucket: R2Bucket, image: TaggedImage): Promise<string> {
  const name = nameOf(image)
  const key = renderKey(name)
  const isKept = (): Promise<boolean> =>
    within(BUCKET_PATIENCE_MS, bucket.head(key)).then(
      (object) => object?.size === image.bytes.length && object.customMetadata?.digest === image.digest,
      () => false,
    )
  if (await isKept()) return name
  try {
    // The warnings may quote the body, and the image is public.
    await within(BUCKET_PATIENCE_MS, r2Store(bucket).write(key, { ...image, notices: undefined }))
  } catch (error) {
    // R2 takes one write a second to a key, and the same body may have been posted twice at once.
    if (!(await isKept())) throw unavailable('The image could not be stored.', error)
  }
  return name
}

/** An image that was posted with `store`. It needs no token, and stays when the token is changed or removed. */
export async function storedRender(c: AppContext): Promise<Response> {
  const key = renderKey(c.req.param('file')!)
  const edge = edgeStore(new URL(c.req.url).origin)
  const near = await within(edge.patienceMs, edge.read(key)).catch(() => undefined)
  const cached = near && openRecord(near)
  if (cached) return imageResponse(c, { image: cached, source: 'edge' }, FOR_GOOD)
  const record = await within(BUCKET_PATIENCE_MS, r2Store(bucketOf(c)).read(key)).catch((error: unknown) => {
    throw unavailable('The image could not be read.', error)
  })
  const image = record && openRecord(record)
  if (!image) throw new Problem(404, 'image_not_found', 'There is no such stored image.')
  inBackground(
    c,
    edge.write(key, image).catch(() => {}),
  )
  return imageResponse(c, { image, source: 'r2' }, FOR_GOOD)
}
