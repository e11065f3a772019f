import { quoted } from '../../../problem.ts'
import { type Markup, type MarkupElement, textIn } from '../../tree/markup.ts'

/** The search costs a layout for each element, and a mistake must be named quickly. */
const MOST_TRIED = 300

function* elementsIn(markup: readonly Markup[], path: string): Generator<[MarkupElement, string]> {
  const elements = markup.filter((item) => typeof item !== 'string')
  for (const element of elements) {
    const alike = elements.filter(({ type }) => type === element.type)
    const own = `${path}${path && ' > '}${element.type}${alike.length > 1 ? `:nth-of-type(${alike.indexOf(element) + 1})` : ''}`
    yield [element, own]
    if (element.type !== 'svg') yield* elementsIn([element.props.children ?? []].flat(), own)
  }
}

/** Satori does not say where a mistake is. This names the first element that fails in the same way by itself. */
export async function culpritIn(
  markup: readonly Markup[],
  fails: (element: MarkupElement) => Promise<boolean>,
): Promise<string> {
  let tried = 0
  for (const [{ type, props }, path] of elementsIn(markup, '')) {
    if (tried++ === MOST_TRIED) break
    const children = type === 'svg' || typeof props.children === 'string' ? props.children : undefined
    if (!(await fails({ type, props: { ...props, children } }))) continue
    const text = textIn(props.children).trim()
    return `<${type}> (${path}${text && `, with the text ${quoted(text.slice(0, 30))}`})`
  }
  return 'the HTML'
}
