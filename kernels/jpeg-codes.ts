// The Huffman codes of a baseline JPEG. Symbols are first counted, so that the codes suit the image, and then written.
import { emit } from './host'
import { codeLengths } from './huffman'

const LONGEST_CODE = 16
/** No code may be all ones, so a symbol that is never written takes that one. */
const SPARE = 256
const TABLE_BYTES = (SPARE + 1) * 4
const BUFFER_BYTES: usize = 1 << 16

/** DC and AC of luma, then of chroma. For each symbol, its count; and later its code, above its length in the low five bits. */
const tables = memory.data(4 * TABLE_BYTES)
/** With room for one more block. */
const buffer = memory.data((1 << 16) + 1024)

let isCounting = true
let length: usize = 0
let waiting: u64 = 0
let waitingCount = 0

export function startCounting(): void {
  memory.fill(tables, 0, 4 * TABLE_BYTES)
  isCounting = true
  length = 0
  waitingCount = 0
}

/** @inline */
function put(byte: i32): void {
  store<u8>(buffer + length++, byte)
}

function flush(): void {
  emit(buffer, length)
  length = 0
}

/** Only a sample was counted, so every symbol that can occur gets a code. */
function assignCodes(table: usize, isAc: bool): void {
  for (let symbol = 0; symbol < SPARE; symbol++) {
    const size = symbol & 15
    const canOccur = isAc ? size <= 10 && (size > 0 || symbol === 0 || symbol === 0xf0) : symbol <= 11
    store<i32>(table + symbol * 4, canOccur ? load<i32>(table + symbol * 4) * 8 + 2 : 0)
  }
  store<i32>(table + SPARE * 4, 1)
  codeLengths(table, SPARE + 1, LONGEST_CODE)
  const counts = buffer + length
  length += LONGEST_CODE
  for (let size = 1, code = 0; size <= LONGEST_CODE; size++, code <<= 1) {
    const before = length
    for (let symbol = 0; symbol < SPARE; symbol++) {
      if (load<i32>(table + symbol * 4) !== size) continue
      store<i32>(table + symbol * 4, (code++ << 5) | size)
      put(symbol)
    }
    store<u8>(counts + size - 1, length - before)
  }
}

/** Ends the counting, and emits the body of the segment that defines the codes. */
export function emitCodes(): void {
  for (let index = 0; index < 4; index++) {
    put(((index & 1) << 4) | (index >> 1))
    assignCodes(tables + index * TABLE_BYTES, (index & 1) === 1)
  }
  flush()
  isCounting = false
}

/** @inline */
function write(bits: i32, count: i32): void {
  waiting = (waiting << count) | u64(bits)
  for (waitingCount += count; waitingCount >= 8; waitingCount -= 8) {
    const byte = i32(waiting >> (waitingCount - 8)) & 0xff
    put(byte)
    // A zero after 0xff tells it from a marker.
    if (byte === 0xff) put(0)
  }
}

/**
 * A value after a `run` of zeros, by one of the four tables.
 * @inline
 */
export function addValue(table: i32, run: i32, value: i32): void {
  const size = 32 - clz(abs(value))
  const at = tables + table * TABLE_BYTES + ((run << 4) | size) * 4
  const entry = load<i32>(at)
  if (isCounting) store<i32>(at, entry + 1)
  else write(((entry >> 5) << size) | ((value + (value >> 31)) & ((1 << size) - 1)), (entry & 31) + size)
}

export function endBlock(): void {
  if (length >= BUFFER_BYTES) flush()
}

export function finishScan(): void {
  write(0x7f, 7)
  flush()
}
