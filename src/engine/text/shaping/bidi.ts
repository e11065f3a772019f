// https://drafts.csswg.org/css-writing-modes-4/#bidi-control
import { type Direction, levelsOf, RIGHT_TO_LEFT } from '../direction.ts'
import type { Content } from '../items/content.ts'
import type { InlineBox } from '../style.ts'

const [LRE, RLE, PDF, LRO, RLO] = ['\u202a', '\u202b', '\u202c', '\u202d', '\u202e']
const [LRI, RLI, FSI, PDI] = ['\u2066', '\u2067', '\u2068', '\u2069']
/** The algorithm ignores embeddings past this depth. */
const DEEPEST = 125

/** The control characters that a box's `unicode-bidi` stands for, at its start and at its end. */
function controlsOf({ unicodeBidi, style, parent }: InlineBox): [start: string, end: string] | undefined {
  const [embed, override, isolate] = style.direction === 'rtl' ? [RLE, RLO, RLI] : [LRE, LRO, LRI]
  if (unicodeBidi === 'bidi-override') return [override, PDF]
  if (unicodeBidi === 'isolate-override') return [(parent ? FSI : '') + override, PDF + (parent ? PDI : '')]
  if (unicodeBidi === 'plaintext') return [FSI, PDI]
  if (!parent) return undefined
  if (unicodeBidi === 'embed') return [embed, PDF]
  return unicodeBidi === 'isolate' ? [isolate, PDI] : undefined
}

/** The bidi level of each unit of a paragraph's text, or nothing if all of it runs from the left. */
export function paragraphLevels(
  { text, stretches }: Content,
  root: InlineBox,
  direction: Direction,
): Uint8Array | undefined {
  const isPlain = stretches.every(({ item }) => item.box.style.direction === 'ltr')
  if (direction === 'ltr' && isPlain && !RIGHT_TO_LEFT.test(text) && !/[\u200f\u202b\u202e\u2067]/.test(text))
    return undefined
  const open = [controlsOf(root)?.[0] ?? '']
  let marked = open[0]!
  const places = new Uint32Array(text.length)
  for (const { item, from, to } of stretches) {
    const controls = item.kind === 'start' || item.kind === 'end' ? controlsOf(item.box) : undefined
    if (controls) marked += controls[item.kind === 'start' ? 0 : 1]
    if (controls && item.kind === 'start') open.push(controls[0])
    else if (controls) open.pop()
    for (let at = from; at < to; at++) {
      places[at] = marked.length
      // A forced break starts a new paragraph for the algorithm, in which the open boxes start again.
      marked += text[at] === '\n' ? `\n${open.slice(0, DEEPEST).join('')}` : text[at]
    }
  }
  const levels = levelsOf(marked, direction)
  return Uint8Array.from(places, (place) => levels[place]!)
}
