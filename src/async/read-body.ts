import { Buffer } from 'node:buffer'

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
  // HTTP itself holds a body to its declared length, unless it is compressed.
  if (declared > 0 && declared <= maxBytes && !message.headers.has('Content-Encoding')) {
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
