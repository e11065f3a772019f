import type { Downloads } from '../pictures/download.ts'

/** Where the renderer finds static files. */
export interface Assets {
  /** The file at a path such as `/fonts/brand.ttf`, or nothing if there is none. The bytes are the caller's to keep or free. */
  read(path: string): Promise<Uint8Array | undefined>
  /** Text that changes whenever the file does. */
  version(path: string): Promise<string>
  /** Without one, a bundled font that cannot be read is an error. */
  fallback?: FontFallback
}

export interface FontFallback {
  /** A copy of a bundled file, for the few that have one. */
  read(path: string): Promise<Uint8Array | undefined>
  /** Hears that a card is drawn without a bundled file. */
  doWithout(): void
}

/** Where downloaded fonts and style sheets outlast an isolate or a process. Either method may fail. */
export interface FileStore {
  read(key: string): Promise<Uint8Array | undefined>
  write(key: string, record: Uint8Array): Promise<unknown>
}

export interface PictureSource {
  /** The picture's file, or a `PictureFailure`. */
  read(src: string): Promise<Uint8Array>
  /** What fetches the style sheet or font at a URL, so that it is kept between cards. With nothing, `read` gives it. */
  downloadsFor?(url: string): Downloads | undefined
  /** Text that changes when a local picture does. */
  version(src: string): Promise<string>
}
