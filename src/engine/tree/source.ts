import { Buffer } from 'node:buffer'

/** A picture's address as text, if it is given as a `URL` or as bytes. */
export function sourceOf(src: unknown): unknown {
  if (src instanceof URL) return src.href
  const bytes = ArrayBuffer.isView(src)
    ? Buffer.from(src.buffer, src.byteOffset, src.byteLength)
    : src instanceof ArrayBuffer && Buffer.from(src)
  return bytes ? `data:;base64,${bytes.toString('base64')}` : src
}
