import { SharedWork } from '../../async/shared-work.ts'
import { cacheSection } from '../../isolate-cache.ts'
import type { Downloads } from '../../pictures/download.ts'
import { HttpFailure, PictureFailure } from '../../pictures/failure.ts'
import type { FileKind } from './file-kind.ts'
import { type Freshness, freshnessOf } from './freshness.ts'

/** Google Fonts sends WOFF2 subsets to a browser that it knows, and a whole TTF for each weight to any other agent. */
const USER_AGENT =
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36 GasFire'
/** Longer than an answer and its body may take. */
const PATIENCE_MS = 7000
/** While an old copy stands in, a host that is down is asked no more often than this. */
const RETRY_MS = 60_000

interface Copy {
  value: object
  bytes: number
  /** The URLs that led to the file. A card may use the copy only if it could have followed them itself. */
  trail: string[]
  freshness: Freshness | undefined
}

const copies = cacheSection<Copy>('linked ', ({ bytes }) => bytes)
const fetching = new SharedWork<Copy>(PATIENCE_MS)

const keyOf = ({ name }: FileKind<object>, url: URL): string => `${name} ${url.href}`
const isFresh = (copy: Copy | undefined): copy is Copy => (copy?.freshness?.until ?? 0) > Date.now()

/** A host that says that the file is gone has answered. After any other failure the file may well be as it was. */
const mayBeBack = (error: unknown): boolean =>
  error instanceof HttpFailure ? error.status >= 500 || error.status === 429 : error instanceof PictureFailure

async function fetched(kind: FileKind<object>, url: URL, downloads: Downloads, old?: Copy): Promise<Copy> {
  const asking = { Accept: kind.accept, 'User-Agent': USER_AGENT, ...old?.freshness?.conditions }
  const { file, headers, trail } = await downloads.linked(url, asking)
  const freshness = freshnessOf(headers)
  if (!file) return { ...old!, freshness: freshness && { ...old!.freshness!, until: freshness.until } }
  const value = kind.open(file, trail.at(-1)!, headers.get('Content-Type') ?? undefined)
  return { value, bytes: kind.bytesOf(value), trail, freshness }
}

async function renewed(kind: FileKind<object>, url: URL, downloads: Downloads): Promise<Copy> {
  const key = keyOf(kind, url)
  const old = copies.get(key)
  const copy = await fetched(kind, url, downloads, old).catch((error: unknown): Copy => {
    if (!old?.freshness?.mayBeStale || !mayBeBack(error) || !downloads.requests.allows(old.trail)) throw error
    return { ...old, freshness: { ...old.freshness, until: Date.now() + RETRY_MS } }
  })
  return copy.freshness ? copies.put(key, copy) : copy
}

/** The file, if the isolate has a copy that is still fresh. */
export function keptFile<Value extends object>(
  kind: FileKind<Value>,
  url: URL,
  downloads: Downloads,
): Value | undefined {
  const copy = copies.get(keyOf(kind, url))
  return isFresh(copy) && downloads.requests.allows(copy.trail) ? (copy.value as Value) : undefined
}

/** The file, kept between cards as its headers allow. Cards that want it at the same time share one download. */
export async function remoteFile<Value extends object>(
  kind: FileKind<Value>,
  url: URL,
  downloads: Downloads,
): Promise<Value> {
  const kept = keptFile(kind, url, downloads)
  if (kept) return kept
  downloads.requests.check([url.href])
  const { value, trail } = await fetching.run(keyOf(kind, url), () => renewed(kind, url, downloads))
  downloads.requests.check(trail)
  return value as Value
}
