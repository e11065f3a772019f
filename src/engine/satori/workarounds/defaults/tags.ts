import type { MarkupElement } from '../../../tree/markup.ts'
import type { Warnings } from '../../../warnings.ts'
import { wordSet } from '../../../word-list.ts'

/** Elements that have no box, whatever their style. */
export const UNSEEN: ReadonlySet<string> = wordSet(
  'head title meta link base style script noscript template source track area map datalist param rp',
)

/** Elements that are part of a line of text, unless a style says otherwise. */
export const INLINE_TEXT: ReadonlySet<string> =
  wordSet(`span br a b i u s q em strong small big sub sup mark code kbd samp tt var cite dfn abbr acronym time data del
  ins strike font nobr bdi bdo ruby rb label output picture slot ::before ::after ::counter gasfire-html`)

/** Elements that stand in a line as atomic boxes. */
export const INLINE_BOXES: ReadonlySet<string> = wordSet(
  'img svg button input textarea select progress meter',
)

const DRAWN = new Set([
  ...INLINE_TEXT,
  ...INLINE_BOXES,
  ...wordSet(`html body div p rt wbr hr pre blockquote center address main header footer nav aside section article hgroup
    search figure figcaption h1 h2 h3 h4 h5 h6 ul ol menu dir li dl dt dd table caption colgroup col thead tbody tfoot
    tr td th form fieldset legend option optgroup details summary dialog`),
])

const DRAWN_INPUTS =
  /^(?:text|search|url|tel|email|password|number|hidden|checkbox|radio|button|submit|reset)$/i

export function nameIfUndrawn({ type, props }: MarkupElement, warnings: Warnings): void {
  if (type === 'script') {
    if (!/json/.test(String(props.type))) warnings.add('a <script> is never run')
  } else if (!DRAWN.has(type) && !UNSEEN.has(type)) warnings.skipped('element', type)
  else if (type === 'input' && props.type && !DRAWN_INPUTS.test(String(props.type)))
    warnings.skipped('element', `input type=${props.type}`)
  if (type === 'img' && !props.src && (props.srcset || props.srcSet))
    warnings.add('an <img> needs a src: its srcset is not read')
}
