import type { Markup, MarkupElement } from './markup.ts'

const CSS_URL = /url\(\s*(?:"(.*?)"|'(.*?)'|((?:[^()]|\([^()]*\))*?))\s*\)/gis

/** What to put in place of a picture's address. With nothing, the picture is left out. */
export type Relink = (src: string) => string | undefined

function relinkedCss(css: string, relink: Relink): string {
  return css.replace(CSS_URL, (whole, ...groups: (string | undefined)[]) => {
    const src = groups[0] ?? groups[1] ?? groups[2] ?? ''
    if (src.startsWith('#')) return whole
    const link = src && relink(src)
    return link ? `url(${link})` : 'none'
  })
}

const hasUrl = (value: unknown): value is string => typeof value === 'string' && /url\(/i.test(value)

/** An element with every picture that it names passed through `relink`. Satori would fetch any other, past every limit. */
export function relinked({ type, props }: MarkupElement, relink: Relink): MarkupElement {
  const own = { ...props }
  const { style, tw, children } = props
  for (const [name, value] of Object.entries(style ?? {}))
    if (hasUrl(value)) own.style = { ...own.style, [name]: relinkedCss(value, relink) }
  if (hasUrl(tw)) own.tw = relinkedCss(tw, relink)
  if (type === 'style' && hasUrl(children)) own.children = relinkedCss(children, relink)
  for (const name of type === 'img' ? ['src'] : type === 'image' ? ['href', 'xlinkHref'] : [])
    if (props[name]) own[name] = relink(String(props[name]))
  return { type, props: own }
}

export function linksIn(markup: readonly Markup[] | string | undefined): string[] {
  const links: string[] = []
  for (const element of typeof markup === 'object' ? markup : []) {
    if (typeof element === 'string') continue
    relinked(element, (src) => void links.push(src))
    links.push(...linksIn(element.props.children))
  }
  return links
}
