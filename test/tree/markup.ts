import { expand } from '../../src/engine/tree/jsx.ts'

const styleText = (style) =>
  Object.entries(style)
    .map(([name, value]) => `${name}:${value}`)
    .join(';')

/** An expanded design as markup, with every end tag written and nothing escaped. */
export function markupOf(items) {
  return items
    .map((item) => {
      if (typeof item === 'string') return item
      if (item.type === '#html') return markupOf(item.children)
      const attributes = Object.entries(item.props).map(
        ([name, value]) => ` ${name}="${name === 'style' ? styleText(value) : value}"`,
      )
      return `<${item.type}${attributes.join('')}>${markupOf(item.children)}</${item.type}>`
    })
    .join('')
}

export const written = async (design) => markupOf(await expand(design))
export const h = (type, props, ...children) => ({ type, props: { ...props, children } })
