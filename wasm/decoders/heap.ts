import { type BorrowedPixels, engine, type Running } from '../engine.ts'

// The packages' own glue copies every picture, and can neither recover from a trap nor give memory back.
// The files here bind the same (pinned) binaries directly.

export type WasmFunction = (...values: number[]) => number
export type Reader<T> = (pixels: BorrowedPixels) => T

export interface Heap extends Running {
  malloc(size: number): number
  free(at: number): void
}

/** Enough for logos and avatars. */
const KEEP_BYTES = 3 * 2 ** 20
/** Half of an isolate. */
const MOST_BYTES = 64 * 2 ** 20
const PAGE_BYTES = 65_536

export class OutOfMemory extends Error {
  override readonly name = 'OutOfMemory'
}

export const decoder = <Instance extends Running>(start: () => Instance) =>
  engine(start, KEEP_BYTES, MOST_BYTES)

export function copyIn({ memory, malloc }: Omit<Heap, 'free'>, file: Uint8Array): number {
  const at = malloc(file.length)
  new Uint8Array(memory.buffer).set(file, at)
  return at
}

/** Embind takes a string as its length, and then its bytes. */
export function stringIn({ memory, malloc }: Heap, file: Uint8Array): number {
  const at = malloc(4 + file.length)
  new Uint32Array(memory.buffer, at, 1)[0] = file.length
  new Uint8Array(memory.buffer).set(file, at + 4)
  return at
}

export const wordAt = ({ memory }: Running, at: number): number => new Uint32Array(memory.buffer, at, 1)[0]!

export function pixelsAt({ memory }: Running, at: number, width: number, height: number): BorrowedPixels {
  if (!at) throw new Error('The picture could not be decoded.')
  return { width, height, data: new Uint8Array(memory.buffer, at, width * height * 4) }
}

/** Emscripten's `emscripten_resize_heap`, which stops a decoder whatever the file's header claimed. */
export function growTo({ memory }: Running, bytes: number): 1 {
  if (bytes >>> 0 > MOST_BYTES) throw new OutOfMemory()
  memory.grow(Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES))
  return 1
}
