import { type BorrowedPixels, engine, type Running } from '../engine.ts'

// The packages' own glue copies every picture, and can neither recover from a trap nor give memory back.
// The files here bind the same (pinned) binaries directly.

export type WasmFunction = (...values: number[]) => number
export type Reader<T> = (pixels: BorrowedPixels) => T

export interface Heap extends Running {
  malloc(size: number): number
  free(at: number): void
}

const [KEEP_BYTES, REUSE_BYTES] = [3 * 2 ** 20, 64 * 2 ** 20]

/** A decoder whose binary has a memory of its own. Those of pictures share one. */
export const decoder = <Instance extends Running>(start: () => Instance) =>
  engine(start, KEEP_BYTES, REUSE_BYTES)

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
