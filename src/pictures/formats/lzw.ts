import { unreadable } from '../failure.ts'

const LONGEST_CODE = 12
const MOST_CODES = 1 << LONGEST_CODE

// A code's string is a run that has been written before, so a table needs only its place and its length.
export const LZW_TABLE_BYTES = MOST_CODES * 8

/** Unpacks the GIF image data at `start` into `values`, and gives how many it held: appendix F of GIF89a. */
export function unpackLzw(file: Uint8Array, start: number, values: Uint8Array): number {
  const valueBits = file[start] ?? 0
  if (valueBits < 1 || valueBits >= LONGEST_CODE) throw unreadable()
  const clear = 1 << valueBits
  const [places, lengths] = [new Int32Array(MOST_CODES), new Int32Array(MOST_CODES)]
  let [at, leftInBlock, held, heldBits] = [start + 1, 0, 0, 0]
  let [codeBits, nextCode, written, lastLength] = [valueBits + 1, clear + 2, 0, 0]
  while (written < values.length) {
    while (heldBits < codeBits) {
      if (leftInBlock === 0) leftInBlock = file[at++]!
      if (at >= file.length) throw unreadable()
      if (leftInBlock-- === 0) return written
      held |= file[at++]! << heldBits
      heldBits += 8
    }
    const code = held & ((1 << codeBits) - 1)
    held >>= codeBits
    heldBits -= codeBits
    if (code === clear + 1) return written
    if (code === clear) {
      ;[codeBits, nextCode, lastLength] = [valueBits + 1, clear + 2, 0]
      continue
    }
    if (lastLength > 0 && nextCode < MOST_CODES) {
      places[nextCode] = written - lastLength
      lengths[nextCode++] = lastLength + 1
    }
    if (code >= nextCode) throw unreadable()
    if (nextCode >= 1 << codeBits && codeBits < LONGEST_CODE) codeBits++
    lastLength = code < clear ? 1 : Math.min(lengths[code]!, values.length - written)
    if (code < clear) values[written++] = code
    else
      for (let from = places[code]!, end = written + lastLength; written < end; )
        values[written++] = values[from++]!
  }
  return written
}
