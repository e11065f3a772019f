// By blocks, because patterns of Unicode properties are slow to compile, and an isolate's first card would wait.

/** With the first halves of the pairs that stand for the two planes of rarer ideographs. */
export const HAN = /[\u2e80-\u2fd5\u3005\u3007\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufad9\ud840-\ud8bf]/
export const KANA =
  /[\u3041-\u3096\u309d-\u309f\u30a1-\u30fa\u30fd-\u30ff\u31f0-\u31ff\uff66-\uff6f\uff71-\uff9d]/
export const HANGUL = /[\u1100-\u11ff\u3131-\u318e\uac00-\ud7fb]/

/** Spaces, digits, punctuation, symbols and marks, which go with the script around them. */
export const ANY_SCRIPT = ''

/** Where each stretch of code points starts, and its script. Only what shapes differently need be told apart. */
const STRETCHES: readonly (readonly [start: number, script: string])[] = [
  [0xc0, 'Latn'],
  [0x2b0, ANY_SCRIPT],
  [0x370, 'Grek'],
  [0x400, 'Cyrl'],
  [0x530, 'Armn'],
  [0x590, 'Hebr'],
  [0x600, 'Arab'],
  [0x700, 'Syrc'],
  [0x750, 'Arab'],
  [0x780, 'Thaa'],
  [0x7c0, 'Nkoo'],
  [0x870, 'Arab'],
  [0x900, 'Deva'],
  [0x964, ANY_SCRIPT],
  [0x966, 'Deva'],
  [0x980, 'Beng'],
  [0xa00, 'Guru'],
  [0xa80, 'Gujr'],
  [0xb00, 'Orya'],
  [0xb80, 'Taml'],
  [0xc00, 'Telu'],
  [0xc80, 'Knda'],
  [0xd00, 'Mlym'],
  [0xd80, 'Sinh'],
  [0xe00, 'Thai'],
  [0xe80, 'Laoo'],
  [0xf00, 'Tibt'],
  [0x1000, 'Mymr'],
  [0x10a0, 'Geor'],
  [0x1100, 'Hang'],
  [0x1200, 'Ethi'],
  [0x13a0, 'other'],
  [0x1780, 'Khmr'],
  [0x1800, 'other'],
  [0x1c90, 'Geor'],
  [0x1cc0, ANY_SCRIPT],
  [0x1e00, 'Latn'],
  [0x1f00, 'Grek'],
  [0x2000, ANY_SCRIPT],
  [0x3040, 'Hani'],
  [0xa000, 'other'],
  [0xa640, ANY_SCRIPT],
  [0xa800, 'other'],
  [0xac00, 'Hang'],
  [0xd800, ANY_SCRIPT],
  [0xfb1d, 'Hebr'],
  [0xfb50, 'Arab'],
  [0xfe00, ANY_SCRIPT],
  [0xfe70, 'Arab'],
  [0xfeff, ANY_SCRIPT],
  [0x10000, 'other'],
  [0x1d000, ANY_SCRIPT],
  [0x1e100, 'other'],
  [0x1f000, ANY_SCRIPT],
  [0x20000, 'Hani'],
]

export function scriptOf(grapheme: string): string {
  const point = grapheme.codePointAt(0)!
  if (point < 0xc0) return (point | 32) >= 0x61 && (point | 32) <= 0x7a ? 'Latn' : ANY_SCRIPT
  if (point >= 0x4e00 && point < 0xa000) return 'Hani'
  return STRETCHES.findLast(([start]) => start <= point)![1]
}
