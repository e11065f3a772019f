import { Buffer } from 'node:buffer'
import type { ColourSpace, Curve } from './space.ts'

/** From XYZ under D50, which is what profiles lead to, to sRGB's light. */
const XYZ_TO_SRGB = [
  [3.1339, -1.6169, -0.4906],
  [-0.9788, 1.9161, 0.0335],
  [0.0719, -0.229, 1.4052],
]
const TAG_TABLE_AT = 128

const fixedAt = (tag: Buffer, at: number): number => tag.readInt32BE(at) / 65_536

/** ICC.1, sections 10.6 and 10.18. */
function curveOf(tag: Buffer): Curve {
  if (tag.toString('latin1', 0, 4) === 'para') {
    const type = tag.readUInt16BE(8)
    const numbers = Array.from({ length: [1, 3, 4, 5, 7][type] ?? 0 }, (_, at) => fixedAt(tag, 12 + at * 4))
    const [gamma = 1, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = numbers
    const power = (value: number): number => Math.max(0, a * value + b) ** gamma
    return type < 3 ? (value) => power(value) + c : (value) => (value >= d ? power(value) + e : c * value + f)
  }
  const last = tag.readUInt32BE(8) - 1
  if (last < 0) return (value) => value
  const entry = (at: number): number => tag.readUInt16BE(12 + Math.min(at, last) * 2)
  // Read now, so that a table that is cut short is found now.
  const final = entry(last)
  if (last === 0) return (value) => value ** (final / 256)
  return (value) => {
    const [at, part] = [Math.floor(value * last), (value * last) % 1]
    return (entry(at) * (1 - part) + entry(at + 1) * part) / 65_535
  }
}

/** The space of an ICC profile made of curves and a matrix, as those of screens and cameras are. */
export function profileSpace(bytes: Uint8Array): ColourSpace | undefined {
  const profile: Buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  if (profile.toString('latin1', 16, 24) !== 'RGB XYZ ') return undefined
  const tag = (name: string): Buffer => {
    for (
      let [at, left] = [TAG_TABLE_AT + 4, profile.readUInt32BE(TAG_TABLE_AT)];
      left > 0;
      at += 12, left--
    ) {
      const from = profile.readUInt32BE(at + 4)
      if (profile.toString('latin1', at, at + 4) === name) return profile.subarray(from)
    }
    throw new RangeError(`The profile has no ${name}.`)
  }
  try {
    const primaries = ['rXYZ', 'gXYZ', 'bXYZ'].map(tag)
    return {
      curves: ['rTRC', 'gTRC', 'bTRC'].map((name) => curveOf(tag(name))),
      matrix: XYZ_TO_SRGB.flatMap((row) =>
        primaries.map((primary) =>
          row.reduce((sum, weight, axis) => sum + weight * fixedAt(primary, 8 + axis * 4), 0),
        ),
      ),
    }
  } catch {
    // A profile that is damaged, or of another kind, does not spoil the picture.
    return undefined
  }
}
