import type { Family } from '../src/engine/fonts/manifest.ts'

export interface FamilySource {
  /** The package is `@expo-google-fonts/<name>`. */
  name: string
  role: Family['role']
  /** Which of its characters to ship; all by default. */
  keep?: RegExp
  /** The OpenType features to keep; by default, all that shaping turns on. */
  features?: readonly string[]
  /** For a Han family: the legacy encoding whose first level lists the everyday characters, and its lead bytes. */
  everyday?: { encoding: string; leads: readonly [first: number, last: number] }
}

const NOT_LATIN = /\P{sc=Latin}/u

/** In fallback order. All are under the SIL Open Font License. */
export const families: readonly FamilySource[] = [
  // Without `calt`, which would redraw "->" as an arrow and "2x2" with a times sign.
  {
    name: 'inter',
    role: 'primary',
    keep: /\P{Co}/u,
    features: ['ccmp', 'locl', 'kern', 'mark', 'mkmk', 'tnum', 'zero', 'case'],
  },
  { name: 'noto-sans', role: 'script', keep: /[^\p{scx=Devanagari}]|[\u0300-\u036f]/u },
  { name: 'noto-sans-arabic', role: 'script' },
  { name: 'noto-sans-hebrew', role: 'script' },
  { name: 'noto-sans-devanagari', role: 'script' },
  { name: 'noto-sans-bengali', role: 'script' },
  { name: 'noto-sans-tamil', role: 'script' },
  { name: 'noto-sans-thai', role: 'script' },
  { name: 'noto-sans-telugu', role: 'script', keep: NOT_LATIN },
  { name: 'noto-sans-kannada', role: 'script', keep: NOT_LATIN },
  { name: 'noto-sans-malayalam', role: 'script', keep: NOT_LATIN },
  { name: 'noto-sans-gujarati', role: 'script', keep: NOT_LATIN },
  { name: 'noto-sans-gurmukhi', role: 'script', keep: NOT_LATIN },
  { name: 'noto-sans-oriya', role: 'script', keep: NOT_LATIN },
  { name: 'noto-sans-sinhala', role: 'script', keep: NOT_LATIN },
  { name: 'noto-sans-khmer', role: 'script', keep: NOT_LATIN },
  { name: 'noto-sans-myanmar', role: 'script', keep: NOT_LATIN },
  { name: 'noto-sans-lao', role: 'script', keep: NOT_LATIN },
  { name: 'noto-sans-ethiopic', role: 'script', keep: NOT_LATIN },
  { name: 'noto-sans-armenian', role: 'script', keep: NOT_LATIN },
  // After Armenian, whose full stop it also has.
  { name: 'noto-sans-georgian', role: 'script', keep: NOT_LATIN },
  { name: 'noto-sans-symbols', role: 'symbols' },
  { name: 'noto-sans-symbols-2', role: 'symbols' },
  { name: 'noto-sans-math', role: 'symbols' },
  { name: 'noto-sans-sc', role: 'sc', everyday: { encoding: 'gb2312', leads: [0xb0, 0xd7] } },
  { name: 'noto-sans-tc', role: 'tc', everyday: { encoding: 'big5', leads: [0xa4, 0xc5] } },
  { name: 'noto-sans-jp', role: 'jp', everyday: { encoding: 'euc-jp', leads: [0xb0, 0xcf] } },
  { name: 'noto-sans-kr', role: 'kr', everyday: { encoding: 'euc-kr', leads: [0xb0, 0xc8] } },
]

export const EMOJI_PACKAGE = '@iconify-json/twemoji'
