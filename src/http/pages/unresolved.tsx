/** @jsxImportSource hono/jsx */
import { zeroAddress } from 'viem'
import { sizes } from '../../cards/sizes.ts'
import { metaTags } from '../../links/meta-tags.ts'
import { type Delay, refreshing, Waiting } from './delay.tsx'
import { pageResponse } from './page.tsx'

export interface Unresolved {
  root: string
  site: string | undefined
  status: number
  delay: Delay
}

/** A share link that leads to no address, or to none yet. Its tags hold nothing from the link, which is unsigned. */
export async function unresolvedPage({
  root,
  site = 'GasFire',
  status,
  delay,
}: Unresolved): Promise<Response> {
  const title = 'A fire for every address'
  const description = 'Open the page to see how much gas this one has used.'
  const fire = `${root}/api/v1/gasfire/render-image?address=${zeroAddress}&data=0`
  const image = `${fire}&size=${sizes.square.width}`
  const page = await pageResponse({
    title,
    description,
    tags: metaTags({ title, description, image, size: 'square', site }),
    cacheControl: 'no-store',
    body: (
      <main class="share">
        <img src={fire} alt="" width="512" height="512" />
        <h1>{delay.refresh ? 'Looking it up…' : 'No address found'}</h1>
        <Waiting {...delay} />
        <p>
          <a href={`${root}#fire`}>Look up another address</a>
        </p>
      </main>
    ),
  })
  return refreshing(new Response(page.body, { status, headers: page.headers }), delay)
}
