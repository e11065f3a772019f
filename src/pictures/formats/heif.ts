import { Buffer } from 'node:buffer'
import { unreadable } from '../failure.ts'

// The container of AVIF: ISO/IEC 14496-12 and 23008-12.

interface Box {
  type: string
  body: Buffer
}

export interface Item {
  type: string
  properties: Box[]
  data(): Buffer
}

/** Far above the tiles of any picture that fits in memory. */
const MOST_ENTRIES = 1024
const VERSION_BYTES = 4

function boxesOf(bytes: Buffer): Box[] {
  const boxes: Box[] = []
  for (let at = 0; at + 8 <= bytes.length; ) {
    const short = bytes.readUInt32BE(at)
    const length = short === 1 ? Number(bytes.readBigUInt64BE(at + 8)) : short || bytes.length - at
    if (length < 8 || boxes.length > MOST_ENTRIES) throw unreadable()
    boxes.push({
      type: bytes.toString('latin1', at + 4, at + 8),
      body: bytes.subarray(at + (short === 1 ? 16 : 8), at + length),
    })
    at += length
  }
  return boxes
}

function only(boxes: readonly Box[], wanted: string): Buffer {
  const found = boxes.filter(({ type }) => type === wanted)
  if (found.length !== 1) throw unreadable()
  return found[0]!.body
}

/** Reads a versioned box's numbers one after another, each of as many bytes as asked. */
function fieldsOf(body: Buffer) {
  let at = VERSION_BYTES
  const next = (bytes: number): number => {
    let value = 0
    for (const end = at + bytes; at < end; at++) value = value * 256 + body.readUInt8(at)
    return value
  }
  const list = <T>(countBytes: number, entry: () => T): T[] => {
    const length = next(countBytes)
    if (length > MOST_ENTRIES) throw unreadable()
    return Array.from({ length }, entry)
  }
  return { version: body.readUInt8(0), flags: body.readUInt8(3), next, list }
}

function locations(file: Buffer, meta: readonly Box[]): Map<number, () => Buffer> {
  const { version, next, list } = fieldsOf(only(meta, 'iloc'))
  const [sizes, idBytes] = [next(2), version < 2 ? 2 : 4]
  const entries = list(idBytes, () => {
    const id = next(idBytes)
    const source = version > 0 && next(2) & 15 ? only(meta, 'idat') : file
    next(2)
    const base = next((sizes >> 4) & 15)
    const extents = list(2, () => {
      if (version > 0) next(sizes & 15)
      const from = base + next(sizes >> 12)
      return source.subarray(from, from + next((sizes >> 8) & 15))
    })
    if (extents.reduce((sum, { length }) => sum + length, 0) > file.length) throw unreadable()
    return [id, () => (extents.length === 1 ? extents[0]! : Buffer.concat(extents))] as const
  })
  return new Map(entries)
}

function propertiesOf(iprp: readonly Box[]): Map<number, Box[]> {
  const all = boxesOf(only(iprp, 'ipco'))
  const entries = iprp
    .filter(({ type }) => type === 'ipma')
    .flatMap(({ body }) => {
      const { version, flags, next, list } = fieldsOf(body)
      const property = (): Box[] => all.slice(...placeOf(flags & 1 ? next(2) & 0x7fff : next(1) & 0x7f))
      return list(4, () => [next(version < 1 ? 2 : 4), list(1, property).flat()] as const)
    })
  return new Map(entries)
}

/** Properties are numbered from 1, and 0 is none. */
const placeOf = (number: number): [number, number] => [Math.max(0, number - 1), number]

export function itemsOf(file: Buffer): { primary: Item; items: Item[] } {
  const meta = boxesOf(only(boxesOf(file), 'meta').subarray(VERSION_BYTES))
  const [data, properties] = [locations(file, meta), propertiesOf(boxesOf(only(meta, 'iprp')))]
  const [pitm, iinf] = [fieldsOf(only(meta, 'pitm')), only(meta, 'iinf')]
  const items = new Map<number, Item>()
  for (const { body } of boxesOf(iinf.subarray(VERSION_BYTES + (iinf[0] ? 4 : 2)))) {
    const idBytes = body[0] === 2 ? 2 : 4
    const id = body.readUIntBE(VERSION_BYTES, idBytes)
    const type = body.subarray(VERSION_BYTES + idBytes + 2).toString('latin1', 0, 4)
    items.set(id, {
      type,
      properties: properties.get(id) ?? [],
      data: data.get(id) ?? (() => Buffer.alloc(0)),
    })
  }
  const primary = items.get(pitm.next(pitm.version ? 4 : 2))
  if (!primary) throw unreadable()
  return { primary, items: [...items.values()] }
}
