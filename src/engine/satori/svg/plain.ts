import { parseTint } from '../../../raster/colour.ts'
import { childrenOf, type Element } from '../../../svg/element.ts'
import { readSvg, type SvgDocument } from './xml.ts'

// Decides whether an inline `<svg>` is simple enough for the reader of Satori's output. Any other goes to `pictures`.

const LONGEST_TEXT = 20_000
/** Each figure may have thousands of dashes. */
const MOST_TAGS_WITH_DASHES = 24

const TAGS = /^(?:g|defs|path|rect|circle|ellipse|polygon|polyline|line|(?:linear|radial)Gradient|stop)$/
const NUMBER = /^-?(?:\d+(?:\.\d*)?|\.\d+)(?:e-?\d+)?$/
const LENGTH = /^(?:\d+(?:\.\d*)?|\.\d+)$/
const SHARE = /^(?:0|1|0?\.\d+)$/
const NUMBERS = /^[\d\s,.e-]*$/

const isColour = { test: (value: string): boolean => value === 'none' || parseTint(value) !== undefined }
const VALUES: [names: RegExp, values: Pick<RegExp, 'test'>][] = [
  [/^(?:id|class|role|version|focusable|clip-rule|xmlns(?::xlink)?|(?:aria|data)-[\w-]+)$/, /^/],
  [/^c?[xy][12]?$/, NUMBER],
  [/^(?:width|height|r[xy]?|stroke-width|stroke-miterlimit)$/, LENGTH],
  [/^(?:(?:fill|stroke|stop)-)?opacity$/, SHARE],
  [/^offset$/, /^[\d.]+%?$/],
  [/^(?:points|stroke-dash(?:array|offset))$/, NUMBERS],
  [/^d$/, /^\s*m[\d\s,.a-z-]*$/i],
  [/^(?:fill|stroke|stop-color)$/, isColour],
  [/^(?:fill-rule|stroke-line(?:cap|join)|gradientUnits)$/, /^[a-zA-Z]+$/],
  [/^transform$/, /^(?:\s*(?:matrix|translate|scale|rotate)\([\d\s,.e-]+\))*\s*$/],
]

/** A gradient is fitted to its figure's bounds, and ours are exact only without curves. */
function takesGradient({ name: tag, attributes }: Element, { linked }: SvgDocument): boolean {
  return (
    tag !== 'g' &&
    !/[cqsta]/i.test(attributes.get('d') ?? '') &&
    !!linked(attributes.get('fill'))?.name.endsWith('Gradient')
  )
}

function isPlain(element: Element, document: SvgDocument): boolean {
  const [tag, { attributes }, children] = [element.name, element, childrenOf(element)]
  if (
    !TAGS.test(tag) ||
    (attributes.get('ry') && !attributes.get('rx')) ||
    (attributes.get('r') && !/circle|radial/.test(tag))
  )
    return false
  if (
    attributes.get('gradientUnits') === 'userSpaceOnUse' &&
    !(attributes.get('x2') || (attributes.get('r') && attributes.get('cx') && attributes.get('cy')))
  )
    return false
  if (children.length > 0 && !/^(?:g|defs|\w+Gradient)$/.test(tag)) return false
  return (
    [...attributes].every(
      ([name, value]) =>
        VALUES.some(([names, values]) => names.test(name) && values.test(value)) ||
        (name === 'fill' && takesGradient(element, document)),
    ) && children.every((child) => isPlain(child, document))
  )
}

/**
 * The document, with all of it in one group that has the root's attributes, if it holds only figures in plain colours
 * and gradients.
 */
export function plainSvg(text: string): SvgDocument | undefined {
  if (text.length > LONGEST_TEXT || />[^<]/.test(text)) return undefined
  if (text.includes('dasharray') && text.split('<').length > MOST_TAGS_WITH_DASHES) return undefined
  const document = readSvg(text)
  const group = { ...document.root, name: 'g', attributes: new Map(document.root.attributes) }
  group.attributes.delete('viewBox')
  const root = { ...document.root, children: [group] }
  return !group.attributes.get('transform') && isPlain(group, document) ? { ...document, root } : undefined
}
