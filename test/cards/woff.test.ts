import { readFileSync } from 'node:fs'
import { deflateSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { Face } from '../../src/engine/fonts/face.ts'
import { TYPE_FOLDER } from '../../src/engine/fonts/manifest.ts'
import { unpacked } from '../../src/engine/fonts/sfnt.ts'
import { shape } from '../../wasm/harfbuzz.ts'
import { root } from '../support/bundle.ts'

function asWoff(font) {
  const count = font.readUInt16BE(4)
  const head = Buffer.alloc(44 + count * 20)
  head.write('wOFF')
  font.copy(head, 4, 0, 4)
  head.writeUInt16BE(count, 12)
  head.writeUInt32BE(font.length + 4, 16)
  const parts = [head]
  for (let table = 0; table < count; table++) {
    const [tag, checksum, offset, length] = [0, 4, 8, 12].map((at) => font.readUInt32BE(12 + table * 16 + at))
    const plain = font.subarray(offset, offset + length)
    const packed = deflateSync(plain).length < length ? deflateSync(plain) : plain
    const fields = [tag, Buffer.concat(parts).length, packed.length, length, checksum]
    for (const [index, field] of fields.entries()) head.writeUInt32BE(field, 44 + table * 20 + index * 4)
    parts.push(packed)
  }
  return Buffer.concat(parts)
}

test('a WOFF font shapes and draws as the TTF inside it does', () => {
  const font = readFileSync(`${root}public${TYPE_FOLDER}/inter-0-400.ttf`)
  const set = (face) =>
    shape(face.tables, 'AVé', false).map((glyph) => [glyph, face.outline(glyph.id).points])
  expect(set(new Face('woff', unpacked(asWoff(font))))).toEqual(set(new Face('ttf', font)))
})
