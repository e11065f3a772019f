import { Buffer } from 'node:buffer'

/** The same memory, with methods that read numbers and throw a `RangeError` past the end. */
export const bufferOf = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
