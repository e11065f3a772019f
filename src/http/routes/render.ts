import { createHash, timingSafeEqual } from 'node:crypto'
import type { Design } from '../../cards/design.ts'
import { Problem } from '../../problem.ts'
import { tagged } from '../../store/record.ts'
import { jsonBody } from '../body.ts'
import { cardJob } from '../card-job.ts'
import type { AppContext } from '../env.ts'
import { imageResponse } from '../image.ts'
import { appUrl } from '../mount.ts'
import { postedCard } from '../posted-card.ts'
import { textSetting } from '../settings.ts'
import { bucketOf, keepRender } from './stored-render.ts'

/** With room for a few pictures as `data:` URLs. The body, its text and their bytes are all in memory at once. */
const LARGEST_BODY_BYTES = 4 * 2 ** 20

const sha256 = (text: string): Uint8Array => createHash('sha256').update(text).digest()

function authorise(c: AppContext): void {
  const [, token] = /^Bearer\s+(.+)$/i.exec(c.req.header('Authorization')?.trim() ?? '') ?? []
  // The digests have one length, so the time taken tells nothing of the secret, not even its length.
  if (token && timingSafeEqual(sha256(token), sha256(textSetting(c.env.RENDER_TOKEN)))) return
  const [code, message] = token
    ? ['invalid_token', 'The bearer token is not the RENDER_TOKEN of this Worker.']
    : ['missing_token', 'Send the header "Authorization: Bearer …" with the RENDER_TOKEN of this Worker.']
  throw new Problem(401, code, message, { headers: { 'WWW-Authenticate': 'Bearer' } })
}

/** Draws what a backend posts. The token vouches for it, so no rate limit and no strangers' budget applies. */
export async function renderPosted(c: AppContext, design: Design): Promise<Response> {
  if (c.req.method !== 'POST')
    throw new Problem(405, 'method_not_allowed', 'This route takes POST.', { headers: { Allow: 'POST' } })
  authorise(c)
  const { request, store, warnings, blame } = postedCard(
    await jsonBody(c.req.raw, LARGEST_BODY_BYTES),
    design,
  )
  const bucket = store && bucketOf(c)
  const { milliseconds: _, size, ...drawn } = await cardJob(c, design, request).render().catch(blame)
  const notices = [...warnings, ...(drawn.notices ?? [])]
  const image = tagged({ ...drawn, notices })
  if (!bucket) return imageResponse(c, { image, source: 'render', isOwn: true }, 'no-store')
  const url = `${appUrl(c, 0)}/${await keepRender(bucket, image)}`
  const answer = { url, ...size, warnings: [...(drawn.warnings ?? []), ...notices] }
  return Response.json(answer, { headers: { 'Cache-Control': 'no-store' } })
}
