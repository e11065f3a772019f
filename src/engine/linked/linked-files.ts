import type { PictureSource } from '../../assets/types.ts'
import { dataUrlBytes } from '../../pictures/data-url.ts'
import type { Downloads } from '../../pictures/download.ts'
import { PictureFailure } from '../../pictures/failure.ts'
import type { FileKind } from './file-kind.ts'
import { keptFile, remoteFile } from './remote-files.ts'

/** Google has a hundred files for each weight of a Chinese family. A title needs about ten, and a paragraph thirty. */
const MOST_FILES = 100

export type FileSource = Pick<PictureSource, 'read' | 'downloadsFor'>

/** The style sheets and fonts of one card. Each is read once, so the card's key and its pixels come from the same files. */
export class LinkedFiles {
  readonly source: FileSource
  readonly #reading = new Map<string, Promise<object>>()
  readonly #opened = new Map<string, object>()

  constructor(source: FileSource) {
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
      const [inline, downloads] = [dataUrlBytes(src), this.#downloadsFor(src)]
      const value = inline ? kind.open(inline, src) : downloads && keptFile(kind, new URL(src), downloads)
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

  async #read<Value extends object>(kind: FileKind<Value>, src: string): Promise<Value> {
    const downloads = this.#downloadsFor(src)
    if (downloads) return remoteFile(kind, new URL(src), downloads)
    // A copy, since a font is kept for longer than the card's files are.
    return kind.open(new Uint8Array(await this.source.read(src)), src)
  }
}
