import type { PictureSource } from '../assets/types.ts'
import { CardBudget } from '../pictures/budget/card-budget.ts'
import { dataUrlBytes, isDataUrl } from '../pictures/data-url.ts'
import { PictureFailure } from '../pictures/failure.ts'
import { openPicture, type PictureFile } from '../pictures/picture.ts'
import type { Size } from '../raster/bitmap.ts'
import type { TypeOptions } from './fonts/font-set.ts'
import { usingFonts } from './fonts/retired.ts'
import { type Filled, fillFrame } from './layout/frame/fill.ts'
import { type FrameNode, sourcesIn } from './tree/frame.ts'

/**
 * Part of every card's key. Raise it when the same frame comes out as other pixels: a change to fitting, shaping,
 * resizing or composing, or to the libraries behind them. A test fails until you do. Templates and themes need no
 * version, because the frame that they give is in the key itself.
 */
export const RENDERER_VERSION = 2

/** A frame's scene. A picture that fails is left out, and `frameOf` is asked anew for a frame without it. */
export async function composeFrame(
  frameOf: (without: ReadonlySet<string>) => Promise<FrameNode>,
  size: Size,
  pictures: Pick<PictureSource, 'read'>,
  type: TypeOptions,
  budget: CardBudget = new CardBudget(size),
): Promise<Filled> {
  const opened = new Map<string, PictureFile>()
  const failures = new Map<string, PictureFailure>()
  const open = async (src: string): Promise<void> => {
    try {
      if (opened.has(src) || failures.has(src)) return
      const file = dataUrlBytes(src) ?? (await pictures.read(src))
      opened.set(src, openPicture(isDataUrl(src) ? 'data' : src, file, budget.of(src)))
    } catch (error) {
      if (!(error instanceof PictureFailure)) throw error
      failures.set(src, error)
    }
  }
  for (;;) {
    const known = failures.size
    const tree = await frameOf(new Set(failures.keys()))
    await Promise.all(sourcesIn(tree).map(open))
    if (failures.size > known) continue
    const filled = await usingFonts(() => fillFrame(tree, size, opened, type))
    for (const [src, failure] of filled.failures) {
      failures.set(src, failure)
      opened.delete(src)
    }
    if (failures.size === known) return { ...filled, failures }
  }
}
