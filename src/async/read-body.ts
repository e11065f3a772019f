import { Buffer } from 'node:buffer'

/** The length that a body will have when it is read, if its headers say. HTTP holds it to that, unless it is compressed. */
export const knownLength = (headers: Headers): number =>
  headers.has('Content-Encoding') ? 0 : Number(headers.get('Content-Length')) || 0

/**
 * Reads a body whole, or gives nothing as soon as it proves longer than `maxBytes`. One of unknown length comes in
 * pieces, and `onPiece` is awaited after each.
 */
export async function readBody(
  message: Pick<Response, 'body' | 'headers' | 'arrayBuffer'>,
  maxBytes: number,
  onPiece?: (piece: Uint8Array, lengthSoFar: number) => unknown,
): Promise<Uint8Array | undefined> {
  const declared = Number(message.headers.get('Content-Length'))
  if (knownLength(message.headers) > 0 && declared <= maxBytes) {
    return new Uint8Array(await message.arrayBuffer())
  }
  const reader = message.body?.getReader()
  if (!reader) return new Uint8Array()
  const chunks: Uint8Array[] = []
  for (let length = 0; length <= maxBytes && !(declared > maxBytes); length += chunks.at(-1)!.length) {
    const { done, value } = await reader.read()
    if (done) return Buffer.concat(chunks)
    chunks.push(value)
    await onPiece?.(value, length + value.length)
  }
  reader.cancel().catch(() => {})
  return undefined
}
