import type { Remarks } from '../../../remarks.ts'
import type { MarkupElement } from '../../../tree/markup.ts'

const tags = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/))

/** They have no box, whatever their style. */
export const UNSEEN: ReadonlySet<string> = tags(
  'head title meta link base style script noscript template source track area map datalist param rp',
)

const DRAWN =
  tags(`html body div span p br wbr hr pre blockquote center address main header footer nav aside section
  article hgroup search figure figcaption h1 h2 h3 h4 h5 h6 ul ol menu dir li dl dt dd a b i u s q em strong small big
  sub sup mark code kbd samp tt var cite dfn abbr acronym time data del ins strike font nobr bdi img picture svg table
  caption colgroup col thead tbody tfoot tr td th form label fieldset legend button input textarea select option
  optgroup output progress meter details summary dialog slot ::before ::after ::counter gasfire-html`)

const DRAWN_INPUTS =
  /^(?:text|search|url|tel|email|password|number|hidden|checkbox|radio|button|submit|reset)$/i

export function nameIfUndrawn({ type, props }: MarkupElement, remarks: Remarks): void {
  if (type === 'script') {
    if (!/json/.test(String(props.type))) remarks.say('a <script> is never run')
  } else if (!DRAWN.has(type) && !UNSEEN.has(type)) remarks.skipped('element', type)
  else if (type === 'input' && props.type && !DRAWN_INPUTS.test(String(props.type)))
    remarks.skipped('element', `input type=${props.type}`)
  if (props['::first-line']) remarks.skipped('rule', '::first-line')
}
