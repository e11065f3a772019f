import { createHash } from 'node:crypto'
import { MemoryBudget } from '../../async/memory-budget.ts'
import { cacheSection } from '../../isolate-cache.ts'
import type { Size } from '../../raster/bitmap.ts'
import type { Drawn } from '../budget/card-budget.ts'
import { tooBusy } from '../failure.ts'
import type { SvgSetting } from './draw.ts'
import type { Lettering, Run } from './lettering.ts'
import type { SvgPicture } from './read.ts'

const TREES_BYTES = 8 * 2 ** 20
const TREE_BYTES_A_CHARACTER = 40

/** By an SVG's id: the text that it was found to have. */
const runsOf = cacheSection<Run[]>('svg runs ', (runs) => JSON.stringify(runs).length * 2)
/** An SVG with text holds its tree while its fonts load. Any other is drawn in one go. */
const waitingTrees = new MemoryBudget(TREES_BYTES, 8000)

/** A name for what this card's fonts make of an SVG's text, once it has been drawn. */
export async function letteringKey(id: string, lettering: Lettering): Promise<string | undefined> {
  const runs = runsOf.get(id)
  if (!runs) return undefined
  const clusters = runs.length > 0 ? (await lettering(runs)).flat() : []
  const shapes = clusters.map(
    ({ glyphs, advance }) => `${advance} ${glyphs.map(({ outline }) => outline.id)}`,
  )
  return createHash('sha256').update(shapes.join()).digest('base64')
}

/** Draws an SVG, and notes its text for `letteringKey`. The code that draws is loaded on first use. */
export async function drawWithText(
  id: string,
  svg: SvgPicture,
  size: Size,
  setting: Omit<SvgSetting, 'notices'>,
): Promise<Drawn> {
  const { drawSvg } = await import('./draw.ts')
  if (!svg.lettered) return drawSvg(svg, size, { ...setting, notices: new Set() })
  const runs: Run[] = []
  const lettering: Lettering = (asked) => {
    runs.push(...asked)
    return setting.lettering(asked)
  }
  // A short file can repeat its elements up to the limit.
  const bytes = /[<:]use\b|data:/.test(svg.text) ? TREES_BYTES : svg.text.length * TREE_BYTES_A_CHARACTER
  if (!(await waitingTrees.take(runs, bytes))) throw tooBusy()
  try {
    const drawn = await drawSvg(svg, size, { ...setting, lettering, notices: new Set() })
    if (!runsOf.get(id)) runsOf.put(id, runs)
    return drawn
  } finally {
    waitingTrees.release(runs)
  }
}
