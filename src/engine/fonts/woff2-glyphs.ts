// https://www.w3.org/TR/WOFF2/#glyf_table_format. Hinting instructions are dropped: nothing here runs them.
import { ByteReader } from './byte-reader.ts'
import { checkFontSize, partOf, viewOf } from './sfnt.ts'

const STREAMS = ['contours', 'points', 'flags', 'glyphs', 'composites', 'boxes'] as const
type Streams = Record<(typeof STREAMS)[number], ByteReader>

const [STREAM_LENGTHS_AT, STREAMS_AT] = [8, 36]
const GLYPH_HEADER_BYTES = 10
const COMPOSITE = 0xffff
const POINT = { onCurve: 1, short: 2, sameOrPositive: 16 }
const COMPONENT = { words: 1, scale: 8, more: 0x20, twoScales: 0x40, matrix: 0x80, instructions: 0x100 }

/** How far a point is from the one before it: the specification's table of "triplets", as arithmetic. */
function readStep(kind: number, from: ByteReader): [x: number, y: number] {
  let x = 0
  let y = 0
  if (kind < 20) {
    const length = (((kind % 10) >> 1) << 8) + from.uint8()
    const signed = kind & 1 ? length : -length
    return kind < 10 ? [0, signed] : [signed, 0]
  }
  if (kind < 84) {
    const byte = from.uint8()
    x = 1 + ((kind - 20) & 0x30) + (byte >> 4)
    y = 1 + (((kind - 20) & 0x0c) << 2) + (byte & 15)
  } else if (kind < 120) {
    x = 1 + (Math.floor((kind - 84) / 12) << 8) + from.uint8()
    y = 1 + ((((kind - 84) % 12) >> 2) << 8) + from.uint8()
  } else if (kind < 124) {
    const both = from.uint16() * 256 + from.uint8()
    x = both >> 12
    y = both & 0xfff
  } else {
    x = from.uint16()
    y = from.uint16()
  }
  return [kind & 1 ? x : -x, kind & 2 ? y : -y]
}

/** Adds one coordinate of a step to its list, and gives its flags as they are for x. */
function writeStep(step: number, bytes: number[]): number {
  if (step === 0) return POINT.sameOrPositive
  if (Math.abs(step) > 255) {
    bytes.push(step >> 8, step)
    return 0
  }
  bytes.push(Math.abs(step))
  return POINT.short | (step > 0 ? POINT.sameOrPositive : 0)
}

/** The bytes that follow a glyph's header, and its bounds. */
type Glyph = { body: number[]; box: number[] }

function simpleGlyph(contours: number, { points, flags, glyphs }: Streams): Glyph {
  const body: number[] = []
  let count = 0
  for (let contour = 0; contour < contours; contour++) {
    count += points.short()
    body.push((count - 1) >> 8, count - 1)
  }
  body.push(0, 0)
  const xs: number[] = []
  const ys: number[] = []
  let [x, y, left, bottom, right, top] = [0, 0, Infinity, Infinity, -Infinity, -Infinity]
  for (let point = 0; point < count; point++) {
    const flag = flags.uint8()
    const step = readStep(flag & 127, glyphs)
    body.push((flag < 128 ? POINT.onCurve : 0) | writeStep(step[0], xs) | (writeStep(step[1], ys) << 1))
    x += step[0]
    y += step[1]
    left = Math.min(left, x)
    right = Math.max(right, x)
    bottom = Math.min(bottom, y)
    top = Math.max(top, y)
  }
  // The length of its instructions.
  glyphs.short()
  return { body: body.concat(xs, ys), box: [left, bottom, right, top] }
}

function compositeGlyph({ composites, glyphs }: Streams): Glyph {
  const body: number[] = []
  let hinted = false
  for (let flags = COMPONENT.more; flags & COMPONENT.more; ) {
    flags = composites.uint16()
    hinted ||= Boolean(flags & COMPONENT.instructions)
    const scales =
      flags & COMPONENT.scale ? 1 : flags & COMPONENT.twoScales ? 2 : flags & COMPONENT.matrix ? 4 : 0
    const rest = composites.bytes(2 + (flags & COMPONENT.words ? 4 : 2) + scales * 2)
    body.push((flags & ~COMPONENT.instructions) >> 8, flags, ...rest)
  }
  if (hinted) glyphs.short()
  return { body, box: [0, 0, 0, 0] }
}

/** The `glyf` table, and a `loca` table of the long kind. */
export function rebuildGlyphs(packed: Uint8Array): {
  glyf: Uint8Array
  loca: Uint8Array
  leftEdges: Int16Array
} {
  const header = viewOf(packed)
  const count = header.getUint16(4)
  const streams = {} as Streams
  let start = STREAMS_AT
  for (const [index, name] of STREAMS.entries()) {
    const length = header.getUint32(STREAM_LENGTHS_AT + index * 4)
    streams[name] = new ByteReader(partOf(packed, start, length))
    start += length
  }
  const hasBox = streams.boxes.bytes(Math.ceil(count / 32) * 4)

  let glyf = new Uint8Array(packed.length * 2)
  let end = 0
  const loca = new DataView(new ArrayBuffer((count + 1) * 4))
  const leftEdges = new Int16Array(count)
  for (let glyph = 0; glyph < count; glyph++) {
    const contours = streams.contours.uint16()
    if (contours !== 0) {
      const { body, box } = contours === COMPOSITE ? compositeGlyph(streams) : simpleGlyph(contours, streams)
      if (hasBox[glyph >> 3]! & (128 >> (glyph & 7)))
        for (const side of box.keys()) box[side] = streams.boxes.uint16()
      leftEdges[glyph] = box[0]!
      const next = end + GLYPH_HEADER_BYTES + body.length
      checkFontSize(next)
      if (next > glyf.length) {
        const larger = new Uint8Array(next * 2)
        larger.set(glyf)
        glyf = larger
      }
      for (const word of [contours, ...box]) {
        glyf[end++] = word >> 8
        glyf[end++] = word
      }
      glyf.set(body, end)
      end = next
    }
    loca.setUint32(glyph * 4 + 4, end)
  }
  return { glyf: glyf.subarray(0, end), loca: new Uint8Array(loca.buffer), leftEdges }
}
