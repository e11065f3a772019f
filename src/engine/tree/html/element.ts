import { templateProblem } from '../../template-problem.ts'
import { HTML } from '../expanded.ts'

/** HTML that is not yet parsed. A value stands between each two strings. */
export interface HtmlSource {
  strings: readonly string[]
  values: readonly unknown[]
}

interface HtmlElement {
  type: string
  props: HtmlSource
  key: null
}

/** An element to the types of any JSX. Hono's types take only an escaped string for one, as its own elements claim to be. */
export type Html = HtmlElement & string & { isEscaped: true }

function refuseAsText(): never {
  throw templateProblem(
    'the result of html() is an element, and was used as a string. Put it, or a list of them without join(), in html`…` or in JSX.',
  )
}

const HIDDEN = {
  toString: { value: refuseAsText },
  // By these React 19 knows an element. Its `Children` and `cloneElement` refuse any other object.
  $$typeof: { value: Symbol.for('react.transitional.element') },
  _store: { value: {} },
}

/**
 * A fragment of HTML or a whole document, as an element that can stand anywhere, with a browser's defaults.
 *
 * In the tagged form a value stays text, in an attribute or a style too. Elements, lists and promises nest.
 *
 * @example
 * html`<h1 style="color: ${colour}">${title}</h1><ul>${tags.map((tag) => html`<li>${tag}</li>`)}</ul>`
 */
export function html(text: string): Html
export function html(strings: TemplateStringsArray, ...values: unknown[]): Html
export function html(text: string | TemplateStringsArray, ...values: unknown[]): Html {
  const isTagged = Array.isArray(text) && 'raw' in text
  if (!isTagged && typeof text !== 'string' && !(text instanceof String))
    throw templateProblem(`html() takes a string, not ${Object.prototype.toString.call(text).slice(8, -1)}.`)
  // JavaScript gives no string for a part with an escape of CSS, such as `\201C`.
  const props = isTagged
    ? { strings: text.map((part: string | undefined, at) => part ?? text.raw[at]!), values }
    : { strings: [String(text)], values: [] }
  const element: HtmlElement = { type: HTML, props, key: null }
  return Object.defineProperties(element, HIDDEN) as Html
}
