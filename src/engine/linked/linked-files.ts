import type { FileStore, PictureSource } from '../../assets/types.ts'
import { dataUrlBytes } from '../../pictures/data-url.ts'
import type { Downloads } from '../../pictures/download.ts'
import { PictureFailure } from '../../pictures/failure.ts'
import type { FileKind } from './file-kind.ts'
import { RemoteFile } from './remote-file.ts'

/** Google has a hundred files for each weight of a Chinese family. A title needs about ten, and a paragraph thirty. */
const MOST_FILES = 100

export type FileSource = Pick<PictureSource, 'read' | 'downloadsFor'>

/** Where each kind of remote file outlasts the isolate. */
type Stores = Partial<Record<FileKind<object>['name'], FileStore>>

/** The style sheets and fonts of one card. Each is read once, so the card's key and its pixels come from the same files. */
export class LinkedFiles {
  readonly source: FileSource
  readonly #stores: Stores
  readonly #leastMs: number | undefined
  readonly #reading = new Map<string, Promise<object>>()
  readonly #opened = new Map<string, object>()

  /** `leastMs` is how long a remote file is kept whatever its headers say. */
  constructor(source: FileSource, stores: Stores = {}, leastMs?: number) {
    this.#stores = stores
    this.#leastMs = leastMs
    this.source = source
  }

  /** Whether a file comes from another host. */
  isRemote(src: string): boolean {
    return this.#downloadsFor(src) !== undefined
  }

  /** The file, if that takes no waiting. It throws a `PictureFailure` for a bad `data:` URL. */
  atHand<Value extends object>(kind: FileKind<Value>, src: string): Value | undefined {
    const key = `${kind.name} ${src}`
    if (!this.#opened.has(key)) {
      const inline = dataUrlBytes(src)
      const value = inline ? kind.open(inline, src) : this.#remote(kind, src)?.kept
      if (value) this.#opened.set(key, value)
    }
    return this.#opened.get(key) as Value | undefined
  }

  /** It rejects with a `PictureFailure`. */
  async get<Value extends object>(kind: FileKind<Value>, src: string): Promise<Value> {
    const known = this.atHand(kind, src)
    if (known) return known
    const key = `${kind.name} ${src}`
    if (!this.#reading.has(key)) {
      if (this.#reading.size >= MOST_FILES)
        throw new PictureFailure(`is past the limit of ${MOST_FILES} files`)
      this.#reading.set(key, this.#read(kind, src))
    }
    const value = await this.#reading.get(key)!
    this.#opened.set(key, value)
    return value as Value
  }

  #downloadsFor(src: string): Downloads | undefined {
    return /^https?:/i.test(src) && URL.canParse(src) ? this.source.downloadsFor?.(src) : undefined
  }

  #remote<Value extends object>(kind: FileKind<Value>, src: string): RemoteFile<Value> | undefined {
    const downloads = this.#downloadsFor(src)
    const keeping = { store: this.#stores[kind.name], leastMs: this.#leastMs }
    return downloads && new RemoteFile(kind, new URL(src), { downloads, ...keeping })
  }

  async #read<Value extends object>(kind: FileKind<Value>, src: string): Promise<Value> {
    const remote = this.#remote(kind, src)
    if (remote) return remote.get()
    // A copy, since a font is kept for longer than the card's files are.
    return kind.open(new Uint8Array(await this.source.read(src)), src)
  }
}
