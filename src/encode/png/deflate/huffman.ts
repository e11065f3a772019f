const LONGEST_CODE = 15

/** How deep each symbol lies in a Huffman tree. One that is never used has 0. */
function depthsOf(counts: readonly number[]): number[] {
  const used = [...counts.keys()]
    .filter((symbol) => counts[symbol]! > 0)
    .sort((a, b) => counts[a]! - counts[b]!)
  const weights = used.map((symbol) => counts[symbol]!)
  const parents: number[] = []
  // Leaves and branches are each in order of weight, so the lightest node heads one of the two.
  let [leaf, branch] = [0, used.length]
  const lightest = (): number =>
    leaf < used.length && !(weights[branch]! < weights[leaf]!) ? leaf++ : branch++
  while (weights.length < used.length * 2 - 1) {
    const [first, second] = [lightest(), lightest()]
    parents[first] = parents[second] = weights.push(weights[first]! + weights[second]!) - 1
  }
  const depths = weights.map(() => 0)
  for (let node = weights.length - 2; node >= 0; node--) depths[node] = depths[parents[node]!]! + 1
  const bySymbol = counts.map(() => 0)
  for (const [node, symbol] of used.entries()) bySymbol[symbol] = depths[node]!
  return bySymbol
}

/** Deflate sends a code from its highest bit, and all else from its lowest. */
export function reversed(code: number, length: number): number {
  let bits = 0
  for (let bit = 0; bit < length; bit++) bits = (bits << 1) | ((code >> bit) & 1)
  return bits
}

/** Each symbol's bits, above its length in the low four. At least two symbols must be used. */
export function huffmanCodes(counts: readonly number[]): Int32Array {
  const lengths = depthsOf(counts)
  if (Math.max(...lengths) > LONGEST_CODE) return huffmanCodes(counts.map((count) => Math.ceil(count / 2)))
  const codes = new Int32Array(counts.length)
  for (let length = 1, code = 0; length <= LONGEST_CODE; length++, code *= 2) {
    for (let symbol = lengths.indexOf(length); symbol >= 0; symbol = lengths.indexOf(length, symbol + 1))
      codes[symbol] = (reversed(code++, length) << 4) | length
  }
  return codes
}
