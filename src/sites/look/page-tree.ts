import { Parser } from 'htmlparser2'
import { childrenOf, type Element, make } from '../../svg/element.ts'
import type { Attributes } from '../attributes.ts'
import { Landmarks } from '../landmarks.ts'

/** The start of a page, as elements that selectors can match. */
export interface PageTree {
  html: Element
  body: Element
  /** In the page's order. */
  elements: Element[]
  /** Those outside the menus, and of them those inside `<main>` or `<article>`. */
  outsideMenus: Set<Element>
  inContent: Set<Element>
}

/** Room for a long menu before the content. */
const MOST_ELEMENTS = 6000
/** By then the content has shown how it is styled. */
const MOST_PARAGRAPHS = 12
const DEEPEST = 100
/** A script that reads a visitor's choice, and has "dark" for want of one, as Docusaurus's and VitePress's may. */
const DARK_BY_DEFAULT = /localStorage[^<]{0,300}?(?:\|\||\?\?|null!==\w\?\w:)\s*["']dark["']/
const UNSEEN = new Set(['noscript', 'template', 'script', 'svg', 'math'])

export const textIn = ({ children }: Element): string =>
  children.map((child) => (typeof child === 'string' ? child : textIn(child))).join('')

export const classesOf = ({ attributes }: Element): string => attributes.get('class') ?? ''

/** The element and those around it, from the inside out. */
export const lineageOf = (element: Element): Element[] => [
  element,
  ...(element.parent ? lineageOf(element.parent) : []),
]

/** Does what the script of a site with two schemes does for a new visitor. */
function setScheme(html: Element, page: string): void {
  const classes = classesOf(html).split(/\s+/)
  const isDark = DARK_BY_DEFAULT.test(page.slice(0, page.search(/<main\b|$/i)))
  if (isDark)
    html.attributes
      .set('data-theme', 'dark')
      .set('class', `${classes.filter((name) => name !== 'light').join(' ')} dark`)
  else if (classes.includes('light'))
    html.attributes.set('class', classes.filter((name) => name !== 'dark').join(' '))
}

/** A page need not write its `<html>` and `<body>`, so they are always made. The head's elements go into the body. */
export function parsePage(text: string): PageTree {
  const body = make('body')
  const html = make('html', {}, [body])
  const tree: PageTree = { html, body, elements: [html, body], outsideMenus: new Set(), inContent: new Set() }
  const landmarks = new Landmarks()
  let paragraphs = 0
  const open: (Element | undefined)[] = [body]

  function add(name: string, attributes: Attributes): Element | undefined {
    const parent = open.at(-1)
    if (!parent || UNSEEN.has(name)) return undefined
    if (name === 'head') return parent
    if (name === 'html' || name === 'body') {
      for (const [key, value = ''] of Object.entries(attributes)) tree[name].attributes.set(key, value)
      return parent
    }
    const element = { ...make(name, attributes), parent }
    parent.children.push(element)
    tree.elements.push(element)
    landmarks.open(name, attributes, open.length)
    if (!landmarks.isInMenu) tree.outsideMenus.add(element)
    if (!landmarks.isInMenu && landmarks.isInContent) tree.inContent.add(element)
    if (!landmarks.isInMenu && name === 'p') paragraphs++
    return element
  }

  const parser: Parser = new Parser({
    onopentag(name, attributes) {
      open.push(add(name, attributes))
      if (tree.elements.length >= MOST_ELEMENTS || paragraphs > MOST_PARAGRAPHS || open.length >= DEEPEST)
        parser.pause()
    },
    ontext: (words) => open.at(-1)?.children.push(words),
    onclosetag() {
      open.pop()
      landmarks.close(open.length)
    },
  })
  parser.write(text)
  setScheme(html, text)
  return tree
}

export const firstChildrenOf = (element: Element, most: number): Element[] =>
  childrenOf(element).slice(0, most)
