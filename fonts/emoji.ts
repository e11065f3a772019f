import { createRequire } from 'node:module'
import { deflateRawSync } from 'node:zlib'
import { emojiKey, packIndex } from '../src/engine/fonts/manifest.ts'
import { EMOJI_PACKAGE } from './catalogue.ts'

/** Few enough that a title of nothing but emoji stays within the subrequest limit. */
const PACK_COUNT = 13

/** A line of JSON with each key's offsets, and then the deflated texts. */
function pack(entries: readonly (readonly [sequence: string, text: string])[]): Uint8Array {
  const index: Record<string, number[]> = {}
  let length = 0
  const texts = entries.map(([sequence, text]) => {
    const deflated = deflateRawSync(text, { level: 9 })
    index[emojiKey(sequence)] = [length, length + deflated.length]
    length += deflated.length
    return deflated
  })
  return Buffer.concat([Buffer.from(`${JSON.stringify(index)}\n`), ...texts])
}

export function packEmoji(): { firstCodePoints: number[]; packs: Uint8Array[]; names: Uint8Array } {
  const require = createRequire(import.meta.url)
  const chars: Record<string, string> = require(`${EMOJI_PACKAGE}/chars.json`)
  const icons: Record<string, { body: string; height?: number }> = require(
    `${EMOJI_PACKAGE}/icons.json`,
  ).icons
  const named = Object.entries(chars).map(
    ([points, name]) =>
      [String.fromCodePoint(...points.split('-').map((hex) => Number.parseInt(hex, 16))), name] as const,
  )
  const drawn = named.map(([sequence, name]) => {
    const { body, height } = icons[name]!
    return [sequence, height ? `<g transform="translate(0 ${(36 - height) / 2})">${body}</g>` : body] as const
  })
  return {
    firstCodePoints: named.map(([sequence]) => sequence.codePointAt(0)!),
    packs: Array.from({ length: PACK_COUNT }, (_, index) =>
      pack(drawn.filter(([sequence]) => packIndex(sequence, PACK_COUNT) === index)),
    ),
    names: pack(named),
  }
}
