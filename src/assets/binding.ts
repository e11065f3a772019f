import { LRUCache } from 'lru-cache'
import { within } from '../async/deadline.ts'
import { Problem } from '../problem.ts'
import type { Assets } from './types.ts'

/** The binding ignores the host, but Vite's dev server answers only to local names. */
const ASSETS_ORIGIN = 'https://assets.localhost'
const ASSET_PATIENCE_MS = 4000

// An isolate's assets never change: a deploy starts new isolates.
const versions = new LRUCache<string, string>({ max: 200 })

function failing(cause: unknown): Problem {
  const message = "The Worker's assets could not be read. Try again, or check the ASSETS binding."
  return new Problem(503, 'assets_unavailable', message, { retryAfter: 5, cause })
}

export function boundAssets(binding: Fetcher | undefined): Assets {
  async function ask<T>(
    method: string,
    path: string,
    read: (response: Response) => T | Promise<T>,
  ): Promise<T | undefined> {
    const answer = async (): Promise<T | undefined> => {
      const response = await binding!.fetch(ASSETS_ORIGIN + path, { method })
      if (response.status >= 500) throw new Error(`The assets answered HTTP ${response.status}.`)
      return response.ok ? read(response) : undefined
    }
    return within(ASSET_PATIENCE_MS, answer()).catch((error: unknown) => {
      throw failing(error)
    })
  }
  return {
    read: (path) => ask('GET', path, async (response) => new Uint8Array(await response.arrayBuffer())),
    async version(path) {
      const version =
        versions.get(path) ?? (await ask('HEAD', path, ({ headers }) => headers.get('ETag') ?? ''))
      if (version !== undefined) versions.set(path, version)
      return version ?? 'missing'
    },
  }
}
