import type { Download } from '../../pictures/download.ts'

/** A style sheet or a font: how it is asked for, and what is kept of it. */
export interface FileKind<Value extends object> {
  name: 'sheet' | 'font'
  accept: string
  /**
   * Throws a `PictureFailure` if the file is not of this kind. The bytes are its own to keep. `src` is where the file
   * was found, after any redirects, and `type` is the media type that its host gave.
   */
  open(bytes: Uint8Array, src: string, type?: string): Value
  /** Finds the file by other requests than one for its URL. */
  search?(download: (url: URL) => Promise<Download>): Promise<Download>
  /** What the value counts as in the isolate's cache. */
  bytesOf(value: Value): number
}
