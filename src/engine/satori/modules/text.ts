// Stands in for Satori's text/inline.ts and text/index.ts, and hands all inline content to our paragraph engine.
import type { ComputedStyle, LayoutBox } from './boxes.ts'
import { host, type LayoutHost } from './host.ts'
import type { InlineContent, TextContext, TextHost } from './text-host.ts'

const textHost = (): TextHost => (host as LayoutHost).text

/** Satori calls this with `new`, which gives whatever object a function returns. */
export function InlineFormatting(container: LayoutBox, style: ComputedStyle): InlineContent {
  return textHost().contentOf(container, style)
}

/** Satori steps through each node three times: to make its boxes, to load its fonts, and to draw it. */
export function* buildInlineText(
  text: string,
  context: TextContext,
): Generator<unknown, string, [number, number]> {
  const draw = textHost().add(text, context)
  yield []
  return draw(...(yield))
}

export default buildInlineText

/** Our fragments have been moved by `position: relative` already. */
export const relativeOffset = (): [number, number] => [0, 0]

/** The inherited properties that only our engine reads. */
export const INHERITED_BY_TEXT: readonly string[] = [
  ...[
    'textAlignLast',
    'hyphens',
    'hyphenateCharacter',
    'lineBreak',
    'fontSynthesisSmallCaps',
    'textUnderlinePosition',
  ],
  ...['writingMode', 'textOrientation', 'textBoxEdge', 'rubyPosition'],
]
