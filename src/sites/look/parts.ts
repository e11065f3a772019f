import { type Element, make } from '../../svg/element.ts'
import { classesOf, firstChildrenOf, lineageOf, type PageTree, textIn } from './page-tree.ts'

/** The few elements whose style makes a site's look. */
export interface Parts {
  paragraph: Element
  heading: Element
  /** A plain link in the paragraph, and then some of the page's own. */
  links: Element[]
  /** What may be the bar at the top, or the one at the side. */
  bars: Element[]
}

/** In characters: more than a label or a byline has. */
const PROSE_LENGTH = 60
const [MOST_LINKS, MOST_BARS] = [6, 5]
const BAR_NAME =
  /(?:^|[\s_-])(?:header|navbar|masthead|top-?bar|menu-?bar|banner|nav-search|sidebar)(?:$|\s)/i
const NOTE = /admonition|alert|callout|notice|warning|note\b|banner|hero|card/i

/** An element that the page lacks, to ask the style sheets what it would look like. */
function added(parent: Element, name: string, attributes: object = {}): Element {
  const element = { ...make(name, attributes, ['text']), parent }
  parent.children.push(element)
  return element
}

const isBar = (element: Element): boolean =>
  element.name === 'header' ||
  element.name === 'nav' ||
  [classesOf(element), element.attributes.get('id') ?? ''].some((names) => BAR_NAME.test(names))

export function partsOf({ body, elements, outsideMenus, inContent }: PageTree): Parts {
  const named = (name: string): Element[] =>
    [...inContent, ...outsideMenus].filter((element) => element.name === name)
  const isPlain = (element: Element): boolean =>
    !lineageOf(element)
      .slice(0, 3)
      .some((each) => /^(?:blockquote|header|figure)$/.test(each.name) || NOTE.test(classesOf(each)))
  const paragraphs = named('p')
  const ownHeading = named('h1')[0] ?? named('h2')[0]
  const [main = ownHeading?.parent ?? body] = inContent
  const paragraph =
    paragraphs.find((each) => isPlain(each) && textIn(each).trim().length >= PROSE_LENGTH) ??
    paragraphs.find(isPlain) ??
    added(main, 'p')
  const links = named('a').filter((link) => /^[^#]/.test(link.attributes.get('href') ?? ''))
  return {
    paragraph,
    heading: ownHeading ?? added(main, 'h1'),
    links: [added(paragraph, 'a', { href: '/a' }), ...links.slice(0, MOST_LINKS)],
    bars: elements
      .filter((element) => element.parent?.parent && isBar(element) && !inContent.has(element))
      .slice(0, MOST_BARS)
      .flatMap((bar) => [bar, ...firstChildrenOf(bar, 2)]),
  }
}
