// https://drafts.csswg.org/css-images-4/#image-set-notation
import { blanked } from './literals.ts'

const START = /(?:-webkit-)?image-set\(/gi
const DENSITY = /\s([\d.]+)(x|dppx|dpi|dpcm)(?![^(]*\))/i
const PER_UNIT: Record<string, number> = { dpi: 1 / 96, dpcm: 2.54 / 96 }
const TYPE = /\stype\(\s*["']([^"']*)["']\s*\)/i
const READABLE = /^image\/(?:a?png|jpeg|webp|avif|gif|bmp|svg\+xml)$/i

export interface Candidate {
  /** A `url()` or a gradient. */
  image: string
  /** The picture's pixels in one CSS pixel. */
  density: number
}

/** Undefined for a picture of a type that we cannot read. */
function candidateOf(text: string): Candidate | undefined {
  if (!READABLE.test(TYPE.exec(text)?.[1] ?? 'image/png')) return undefined
  const rest = text.replace(TYPE, '')
  const { index = rest.length, 1: count = '1', 2: unit = '' } = DENSITY.exec(blanked(rest)) ?? ([] as never)
  const image = rest.slice(0, index).trim()
  const density = Number(count) * (PER_UNIT[unit.toLowerCase()] ?? 1)
  return density > 0 ? { image: /^["']/.test(image) ? `url(${image})` : image, density } : undefined
}

/**
 * Replaces each `image-set()` with what `use` makes of its least dense image that is still sharp at this scale, and the
 * rest of the value with what `useRest` makes of it.
 */
export function withImageSets(
  css: string,
  scale: number,
  use: (chosen: Candidate) => string,
  useRest = (rest: string): string => rest,
): string {
  if (!/image-set\(/i.test(css)) return useRest(css)
  const code = blanked(css)
  let [result, at] = ['', 0]
  for (const { 0: name, index } of code.matchAll(START)) {
    if (index < at) continue
    result += useRest(css.slice(at, index))
    const candidates: (Candidate | undefined)[] = []
    at = index + name.length
    for (let [start, depth] = [at, 1]; depth > 0 && at < code.length; at++) {
      depth += Number(code[at] === '(') - Number(code[at] === ')')
      if (depth > 1 || (depth === 1 && code[at] !== ',')) continue
      candidates.push(candidateOf(css.slice(start, at)))
      start = at + 1
    }
    const usable = candidates.filter((each) => each !== undefined).sort((a, b) => a.density - b.density)
    const chosen = usable.find(({ density }) => density >= scale) ?? usable.at(-1)
    result += chosen ? use(chosen) : 'none'
  }
  return result + useRest(css.slice(at))
}
