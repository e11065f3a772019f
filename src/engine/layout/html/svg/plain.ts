import { parseTint } from '../../../../raster/colour.ts'
import { readSvg, type SvgDocument, type SvgElement } from './xml.ts'

// Which inline `<svg>` needs nothing that Satori's own output does not. Any doubt leaves it to `pictures/`.

const LONGEST_TEXT = 20_000

const TAGS = /^(?:g|defs|path|rect|circle|ellipse|polygon|line|(?:linear|radial)Gradient|stop)$/
const NUMBER = /^-?(?:\d+\.?\d*|\.\d+)(?:e-?\d+)?$/
const LENGTH = /^(?:\d+\.?\d*|\.\d+)$/
const SHARE = /^(?:0|1|0?\.\d+)$/
const NUMBERS = /^[\d\s,.e-]*$/

const isColour = { test: (value: string): boolean => value === 'none' || parseTint(value) !== undefined }
const VALUES: [names: RegExp, values: Pick<RegExp, 'test'>][] = [
  [/^(?:id|role|xmlns|aria-\w+)$/, /^/],
  [/^c?[xy][12]?$/, NUMBER],
  [/^(?:width|height|r[xy]?|stroke-width)$/, LENGTH],
  [/^(?:(?:fill|stroke|stop)-)?opacity$/, SHARE],
  [/^offset$/, /^[\d.]+%?$/],
  [/^(?:points|stroke-dash(?:array|offset))$/, NUMBERS],
  [/^d$/, /^\s*m[\d\s,.a-z-]*$/i],
  [/^(?:fill|stroke|stop-color)$/, isColour],
  [/^(?:fill-rule|stroke-line(?:cap|join)|gradientUnits)$/, /^[a-zA-Z]+$/],
  [/^transform$/, /^(?:\s*(?:matrix|translate|scale)\([\d\s,.e-]+\))*\s*$/],
]

/** A gradient is fitted to its figure's bounds, and ours are exact only without curves. */
function takesGradient({ tag, attributes }: SvgElement, { linked }: SvgDocument): boolean {
  return (
    tag !== 'g' && !/[cqsta]/i.test(attributes.d ?? '') && !!linked(attributes.fill)?.tag.endsWith('Gradient')
  )
}

function isPlain(element: SvgElement, document: SvgDocument): boolean {
  const { tag, attributes, children } = element
  if (!TAGS.test(tag) || (attributes.ry && !attributes.rx) || (attributes.r && !/circle|radial/.test(tag)))
    return false
  if (
    attributes.gradientUnits === 'userSpaceOnUse' &&
    !(attributes.x2 || (attributes.r && attributes.cx && attributes.cy))
  )
    return false
  if (children.length > 0 && !/^(?:g|defs|\w+Gradient)$/.test(tag)) return false
  return (
    Object.entries(attributes).every(
      ([name, value]) =>
        VALUES.some(([names, values]) => names.test(name) && values.test(value!)) ||
        (name === 'fill' && takesGradient(element, document)),
    ) && children.every((child) => isPlain(child, document))
  )
}

/** The document, with all of it in one group that has the root's attributes, if it holds only figures in plain colours and gradients. */
export function plainSvg(text: string): (SvgDocument & { viewBox?: string }) | undefined {
  if (text.length > LONGEST_TEXT || />[^<]/.test(text)) return undefined
  const document = readSvg(text)
  const { viewBox, ...attributes } = document.root.attributes
  const group = { ...document.root, tag: 'g', attributes }
  const root = { ...document.root, children: [group] }
  return !attributes.transform && isPlain(group, document) ? { ...document, root, viewBox } : undefined
}
