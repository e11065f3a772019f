import { type Hex, hexToBytes, keccak256 } from 'viem'

export interface Random {
  between(low: number, high: number): number
  pick<T>(choices: readonly T[]): T
}

/** Marsaglia's XorShift with 160 bits of state. Hashing first spreads every bit, and avoids the stuck zero state. */
export function randomFor(bytes: Hex): Random {
  const seed = new DataView(keccak256(hexToBytes(bytes), 'bytes').slice().buffer)
  let [x, y, z, w, v] = [
    seed.getInt32(0),
    seed.getInt32(4),
    seed.getInt32(8),
    seed.getInt32(12),
    seed.getInt32(16),
  ]
  const unit = (): number => {
    const t = x ^ (x >>> 2)
    ;[x, y, z, w] = [y, z, w, v]
    v = v ^ (v << 4) ^ t ^ (t << 1)
    return (v >>> 0) / 0x1_0000_0000
  }
  return {
    between: (low, high) => low + (high - low) * unit(),
    pick: (choices) => choices[Math.floor(unit() * choices.length)]!,
  }
}
