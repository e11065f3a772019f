/** The input, if it has the look of an ENS name. Its joiners stay, since emoji need them. */
export function nameIn(input: string | undefined): string | undefined {
  const text = (input ?? '').replace(/(?!\u200d|[\u{e0020}-\u{e007f}])\p{Cf}/gu, '').trim()
  return /^[^\s.]+(\.[^\s.]+)*\.\p{L}+$/u.test(text) ? text : undefined
}
