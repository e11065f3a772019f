// The kinds of tag that the HTML standard's parser tells apart: https://html.spec.whatwg.org/multipage/parsing.html

import { wordSet } from '../../word-list.ts'

const HEADING_NAMES = 'h1 h2 h3 h4 h5 h6'
const BLOCK_NAMES = `address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure
  footer form header hgroup li listing main menu nav ol p pre search section summary ul ${HEADING_NAMES}`
const TABLE_PART_NAMES = 'caption col colgroup tbody td tfoot th thead tr'
const CELL_NAMES = 'applet caption marquee object td template th'
const HOLDS_HTML_NAMES = 'desc foreignObject mi mn mo ms mtext title'
const SCOPE_NAMES = `${CELL_NAMES} ${HOLDS_HTML_NAMES} table`

export const VOID = wordSet(
  'area base basefont bgsound br col embed hr img input keygen link meta param source track wbr',
)
export const HEADINGS = wordSet(HEADING_NAMES)
export const IN_HEAD = wordSet(
  'base basefont bgsound link meta noframes noscript script style template title',
)
export const CLOSES_P = wordSet(`${BLOCK_NAMES} hr plaintext table xmp`)
/** Their content is text, up to their own end tag. */
export const RAW_TEXT = wordSet('iframe noembed noframes script style textarea title xmp')
/** They carry on into the next block if they are left open. */
export const FORMATTING = wordSet('a b big code em font i nobr s small strike strong tt u')
/** Formatting carries neither into nor out of these. */
export const CELLS = wordSet(CELL_NAMES)
/** No end tag of an inline element closes one of these. */
export const SPECIAL = wordSet(`${BLOCK_NAMES} ${TABLE_PART_NAMES} ${SCOPE_NAMES} button noscript select`)

/** The search for an open element stops at these. */
export const SCOPE = wordSet(SCOPE_NAMES)
export const P_SCOPE = wordSet(`${SCOPE_NAMES} button`)
export const LI_SCOPE = wordSet(`${SCOPE_NAMES} ol ul`)
export const TABLE_SCOPE = wordSet('table template')
/** A new `li`, `dd` or `dt` closes the one before, unless one of these is between. */
export const ITEM_SCOPE = new Set([...SPECIAL].filter((name) => !['address', 'div', 'p'].includes(name)))

export const TABLE_PARTS = wordSet(TABLE_PART_NAMES)
/** They hold only the parts of a table. A browser moves anything else to before the table. */
export const TABLE_FRAME = wordSet('colgroup table tbody tfoot thead tr')
const SECTIONS = ['tbody', 'tfoot', 'thead']
/** What may stand between a part and its table. */
export const TABLE_PARENTS: Readonly<Record<string, readonly string[]>> = {
  col: ['colgroup'],
  tr: SECTIONS,
  td: [...SECTIONS, 'tr'],
  th: [...SECTIONS, 'tr'],
}

/** Elements of SVG and MathML whose content is HTML. */
export const HOLDS_HTML = wordSet(HOLDS_HTML_NAMES)
/** They end an `<svg>` that was left open. */
export const ONLY_HTML = wordSet(
  `b big blockquote body br center code dd div dl dt em embed head hr i img li listing menu meta nobr ol p pre ruby s
  small span strike strong sub sup table tt u ul var ${HEADING_NAMES}`,
)

const CAMEL_CASE = wordSet(
  `animateMotion animateTransform clipPath feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix
  feDiffuseLighting feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur
  feImage feMerge feMergeNode feMorphology feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence
  foreignObject linearGradient radialGradient textPath
  attributeName attributeType baseFrequency baseProfile calcMode clipPathUnits diffuseConstant edgeMode filterUnits
  gradientTransform gradientUnits kernelMatrix kernelUnitLength keyPoints keySplines keyTimes lengthAdjust
  limitingConeAngle markerHeight markerUnits markerWidth maskContentUnits maskUnits numOctaves pathLength
  patternContentUnits patternTransform patternUnits pointsAtX pointsAtY pointsAtZ preserveAlpha preserveAspectRatio
  primitiveUnits refX refY repeatCount repeatDur requiredExtensions requiredFeatures specularConstant specularExponent
  spreadMethod startOffset stdDeviation stitchTiles surfaceScale systemLanguage tableValues targetX targetY textLength
  viewBox xChannelSelector yChannelSelector zoomAndPan`,
)
const SVG_NAMES = new Map(Array.from(CAMEL_CASE, (name) => [name.toLowerCase(), name]))

/** The name of a tag or an attribute as SVG spells it. */
export const svgName = (lowerCase: string): string => SVG_NAMES.get(lowerCase) ?? lowerCase
