import { Problem } from '../../../problem.ts'
import type { Rect } from '../../../raster/bitmap.ts'
import type { Card, Html } from '../../slots/card.ts'
import { templateProblem } from '../../template-problem.ts'
import { childrenOf, type MarkupElement, textIn } from '../../tree/markup.ts'
import { pageAround } from '../../tree/page.ts'
import type { TextNode } from '../../tree/text-node.ts'
import type { Emoji } from '../text/emoji.ts'
import { culpritIn } from './culprit.ts'
import { Layout } from './layout.ts'

/** Satori does not say where a mistake is, so this throws its error again with the name of the element at fault. */
async function throwWithCulprit(error: Error, html: Html, rect: Rect, card: Card): Promise<never> {
  if (error instanceof WebAssembly.RuntimeError || error instanceof Problem) throw error
  const fails = async (element: MarkupElement): Promise<boolean> => {
    const page = pageAround([element], html.page.dialect ?? 'browser')
    const failure = await new Layout(html, card, new Map())
      .svg(page, rect, false)
      .catch((thrown: Error) => thrown)
    return failure instanceof Error && failure.message === error.message
  }
  const body = childrenOf(html.page).findLast((child) => typeof child !== 'string' && child.type === 'body')
  const culprit = await culpritIn(childrenOf((body as MarkupElement | undefined) ?? html.page), fails)
  throw templateProblem(`${culprit}: ${error.message.replace(/\s+/g, ' ')}`, error)
}

/**
 * Lays the HTML out again until a run needs no new font or emoji, answers no new container query and shrinks no
 * `Text`.
 */
export async function settled(html: Html, rect: Rect, card: Card, grows: boolean): Promise<[Layout, string]> {
  const heights = new Map<TextNode, number>()
  let { page, restyled } = html
  for (let earlier = new Map<string, Emoji>(); ; ) {
    const layout = new Layout(html, card, heights)
    const { emoji } = layout.typesetter
    for (const [character, known] of earlier) if (character === known.text) emoji.known.set(character, known)
    emoji.replace(textIn([page]))
    if (await card.fonts.load()) continue
    const svg = await layout
      .svg(page, rect, grows)
      .catch((error) => throwWithCulprit(error, { ...html, page }, rect, card))
    earlier = emoji.known
    // Heights that were measured with a font or an emoji missing are wrong, so they are forgotten.
    if ((await card.fonts.load()) || emoji.known.size > layout.announced) heights.clear()
    else if (restyled) {
      page = await restyled(layout.placements.containers)
      restyled = undefined
      heights.clear()
    } else if (!layout.slots.shrunk) return [layout, svg]
  }
}
