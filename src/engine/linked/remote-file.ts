import type { FileStore } from '../../assets/types.ts'
import { SharedWork } from '../../async/shared-work.ts'
import { cacheSection } from '../../isolate-cache.ts'
import type { Download, Downloads } from '../../pictures/download.ts'
import { HttpFailure, PictureFailure } from '../../pictures/failure.ts'
import type { FileKind } from './file-kind.ts'
import { type Freshness, freshnessOf } from './freshness.ts'
import { readStored, writeStored } from './stored-files.ts'

/** Google Fonts sends WOFF2 subsets to a browser that it knows, and a whole TTF for each weight to any other agent. */
const USER_AGENT =
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36 GasFire'
/** Longer than an answer and its body may take. */
const PATIENCE_MS = 7000
/** While an old copy stands in, a host that is down is asked no more often than this. */
const RETRY_MS = 60_000

/** How a card reaches another host's file. */
export interface Route {
  downloads: Downloads
  /** Where the file outlasts the isolate. */
  store?: FileStore
  /** If set, the file is fresh for at least this long and stands in after that, whatever its headers say. */
  leastMs?: number
}

interface Copy {
  value: object
  bytes: number
  /** The URLs that led to the file. A card may use the copy only if it could have followed them itself. */
  trail: string[]
  freshness: Freshness | undefined
}

const copies = cacheSection<Copy>('linked ', ({ bytes }) => bytes)
const fetching = new SharedWork<Copy>(PATIENCE_MS)

const isFresh = (copy: Copy | undefined): boolean => (copy?.freshness?.until ?? 0) > Date.now()

/** A host that says that the file is gone has answered. After any other failure the file may well be as it was. */
const mayBeBack = (error: unknown): boolean =>
  error instanceof HttpFailure ? error.status >= 500 || error.status === 429 : error instanceof PictureFailure

/** A style sheet or a font on another host, which is kept between cards as its headers allow. */
export class RemoteFile<Value extends object> {
  readonly #kind: FileKind<Value>
  readonly #url: URL
  readonly #route: Route
  readonly #key: string

  constructor(kind: FileKind<Value>, url: URL, route: Route) {
    this.#kind = kind
    this.#url = url
    this.#route = route
    // A font that some page has linked is not yet in the store that keeps web fonts.
    this.#key = `${kind.name}${route.leastMs ? ' for good' : ''} ${url.href}`
  }

  /** The file, if the isolate has a copy that is still fresh. */
  get kept(): Value | undefined {
    const copy = this.#ifAllowed(copies.get(this.#key))
    return isFresh(copy) ? (copy!.value as Value) : undefined
  }

  /** Cards that want the file at the same time share one download. */
  async get(): Promise<Value> {
    const { requests } = this.#route.downloads
    requests.check([this.#url.href])
    const { value, trail } = await fetching.run(this.#key, async () => {
      const old = this.#ifAllowed(copies.get(this.#key) ?? (await this.#stored()))
      const copy = isFresh(old) ? old! : await this.#renewed(old)
      return copy.freshness ? copies.put(this.#key, copy) : copy
    })
    requests.check(trail)
    return value as Value
  }

  #ifAllowed(copy: Copy | undefined): Copy | undefined {
    return copy && this.#route.downloads.requests.allows(copy.trail) ? copy : undefined
  }

  #copyOf(file: Uint8Array, trail: string[], freshness: Freshness | undefined, type?: string): Copy {
    const value = this.#kind.open(file, trail.at(-1)!, type)
    return { value, bytes: this.#kind.bytesOf(value), trail, freshness }
  }

  async #stored(): Promise<Copy | undefined> {
    const stored = this.#route.store && (await readStored(this.#route.store, this.#key))
    try {
      return stored && this.#copyOf(stored.file, stored.trail, stored.freshness)
    } catch (error) {
      if (error instanceof PictureFailure) return undefined
      throw error
    }
  }

  async #renewed(old: Copy | undefined): Promise<Copy> {
    try {
      return await this.#fetched(old)
    } catch (error) {
      if (!old?.freshness?.mayBeStale || !mayBeBack(error)) throw error
      return { ...old, freshness: { ...old.freshness, until: Date.now() + RETRY_MS } }
    }
  }

  async #fetched(old: Copy | undefined): Promise<Copy> {
    const { downloads, store, leastMs } = this.#route
    const asking = { Accept: this.#kind.accept, 'User-Agent': USER_AGENT, ...old?.freshness?.conditions }
    const ask = (url: URL): Promise<Download> => downloads.linked(url, asking)
    const { file, headers, trail } = await (this.#kind.search?.(ask) ?? ask(this.#url))
    const freshness = freshnessOf(headers, leastMs)
    if (!file) return { ...old!, freshness: freshness && { ...old!.freshness!, until: freshness.until } }
    const copy = this.#copyOf(file, trail, freshness, headers.get('Content-Type') ?? undefined)
    if (store && freshness) await writeStored(store, this.#key, { file, trail, freshness })
    return copy
  }
}
