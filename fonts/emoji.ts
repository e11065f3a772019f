import { createRequire } from 'node:module'
import { deflateRawSync } from 'node:zlib'
import { emojiKey, packIndex } from '../src/engine/fonts/manifest.ts'
import { EMOJI_PACKAGE } from './catalogue.ts'

/** Few enough that a title of nothing but emoji stays within the subrequest limit. */
const PACK_COUNT = 13

export function packEmoji(): { firstCodePoints: number[]; packs: Uint8Array[] } {
  const require = createRequire(import.meta.url)
  const names: Record<string, string> = require(`${EMOJI_PACKAGE}/chars.json`)
  const icons: Record<string, { body: string; height?: number }> = require(
    `${EMOJI_PACKAGE}/icons.json`,
  ).icons
  const packs = Array.from({ length: PACK_COUNT }, () => ({
    index: {} as Record<string, number[]>,
    bodies: [] as Uint8Array[],
    length: 0,
  }))
  const firstCodePoints: number[] = []

  for (const [points, name] of Object.entries(names)) {
    const sequence = String.fromCodePoint(...points.split('-').map((hex) => Number.parseInt(hex, 16)))
    const { body, height } = icons[name]!
    const centred = height ? `<g transform="translate(0 ${(36 - height) / 2})">${body}</g>` : body
    const pack = packs[packIndex(sequence, PACK_COUNT)]!
    const deflated = deflateRawSync(centred, { level: 9 })
    pack.index[emojiKey(sequence)] = [pack.length, pack.length + deflated.length]
    pack.bodies.push(deflated)
    pack.length += deflated.length
    firstCodePoints.push(sequence.codePointAt(0)!)
  }
  return {
    firstCodePoints,
    packs: packs.map(({ index, bodies }) =>
      Buffer.concat([Buffer.from(`${JSON.stringify(index)}\n`), ...bodies]),
    ),
  }
}
