import { type Drawn, draw, type Element } from '../engine/draw.ts'
import { quoted } from '../problem.ts'
import type { RenderOptions } from './options.ts'
import { assetsOf, picturesOf, typeOf } from './sources.ts'

export type { Element }
export type Rendered = Omit<Drawn, 'isIncomplete'>

/** Draws with the files of this host. */
export async function drawHere(element: Element, options: RenderOptions): Promise<Drawn> {
  const assets = assetsOf(options)
  const { emoji = 'twemoji' } = options
  const type = { ...typeOf(options, assets), emoji: typeof emoji === 'string' ? undefined : emoji }
  const drawn = await draw(element, options, () => {
    const pictures = picturesOf(options, assets)
    return { pictures, type, release: () => pictures.downloads.release() }
  })
  const warnings = [
    ...assets.notices,
    ...drawn.warnings,
    ...(emoji === 'twemoji' || typeof emoji !== 'string' ? [] : [`emoji are Twemoji, not ${quoted(emoji)}`]),
  ]
  return { ...drawn, warnings, isIncomplete: drawn.isIncomplete || assets.notices.size > 0 }
}

/**
 * Draws a design. With `format: 'pdf'`, a list of elements gives a page for each.
 *
 * @example
 * const { bytes } = await render(<div tw="p-20 text-6xl bg-white">Hello</div>, { width: 800, height: 400 })
 */
export async function render(element: Element, options: RenderOptions = {}): Promise<Rendered> {
  const { bytes, format, warnings } = await drawHere(element, options)
  return { bytes, format, warnings }
}
