/** @jsxImportSource hono/jsx */
import type { JSX } from 'hono/jsx/jsx-runtime'

/** Why there is no answer yet. */
export interface Delay {
  message: string
  /** The `Refresh` header, when waiting will help. A header and not a tag, which some crawlers would follow. */
  refresh?: string
}

export function Waiting({ message, refresh }: Delay): JSX.Element {
  return (
    <>
      <p class="lead" role="status">
        {message}
      </p>
      {refresh && (
        <p>
          <progress aria-label="Waiting for Etherscan" />
          <br />
          <small>This page reloads by itself.</small>
        </p>
      )}
    </>
  )
}

export function refreshing(response: Response, delay: Delay | undefined): Response {
  if (delay?.refresh) response.headers.set('Refresh', delay.refresh)
  return response
}
