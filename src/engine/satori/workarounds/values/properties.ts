import { wordList, wordSet } from '../../../word-list.ts'

const joined = (starts: string[], ...ends: string[][]): string[] =>
  ends.reduce((all, end) => all.flatMap((start) => end.map((each) => start + each)), starts)

const SIDES = [
  '',
  ...wordList('Top Right Bottom Left Inline InlineStart InlineEnd Block BlockStart BlockEnd'),
]
const CORNERS = [
  '',
  ...wordList('TopLeft TopRight BottomRight BottomLeft StartStart StartEnd EndStart EndEnd'),
]
const MASK = ['', ...wordList('Image Position Size Repeat Origin Clip Composite Mode')]

/** What an element of an `<svg>` is painted with. */
export const SVG_PAINT: ReadonlySet<string> =
  wordSet(`fill fillOpacity fillRule stroke strokeWidth strokeOpacity strokeLinecap strokeLinejoin strokeDasharray
    strokeDashoffset strokeMiterlimit stopColor stopOpacity floodColor floodOpacity clipRule shapeRendering
    vectorEffect textAnchor dominantBaseline`)

export const SUPPORTED: ReadonlySet<string> = new Set([
  ...SVG_PAINT,
  ...joined(['margin', 'padding', 'inset'], SIDES),
  ...joined(['border'], SIDES, ['', 'Width', 'Style', 'Color']),
  ...joined(['border'], CORNERS, ['Radius']),
  ...joined(['corner'], [...CORNERS, ...SIDES], ['Shape']),
  ...joined(['min', 'max'], wordList('Width Height InlineSize BlockSize')),
  ...joined(['align', 'justify', 'place'], wordList('Content Items Self')),
  ...joined(['flex'], ['', ...wordList('Basis Direction Flow Grow Shrink Wrap')]),
  ...joined(['grid'], ['', ...wordList('Area AutoColumns AutoFlow AutoRows')]),
  ...joined(['gridTemplate'], ['', 'Areas', 'Columns', 'Rows']),
  ...joined(['gridRow', 'gridColumn'], ['', 'Start', 'End']),
  ...joined(['background'], ['', ...wordList('BlendMode Clip Color Image Origin Position Repeat Size')]),
  ...joined(['background'], ['Attachment', 'PositionX', 'PositionY']),
  ...joined(['borderImage'], ['', ...wordList('Source Slice Width Outset Repeat')]),
  ...wordList('colorScheme imageRendering'),
  ...joined(['mask', 'WebkitMask'], MASK),
  ...joined(['outline'], ['', ...wordList('Color Offset Style Width')]),
  ...joined(['font'], ['', ...wordList('Family Kerning OpticalSizing Size Stretch Style Weight')]),
  ...joined(['font'], ['Feature', 'Variation'], ['Settings']),
  ...joined(['fontVariant'], ['', ...wordList('Alternates Caps EastAsian Ligatures Numeric Position')]),
  ...joined(['fontSynthesis'], ['', 'SmallCaps', 'Style', 'Weight']),
  ...joined(['textDecoration'], ['', ...wordList('Color Line SkipInk Style Thickness')]),
  ...joined(
    ['text'],
    wordList('Align AlignLast Box BoxEdge BoxTrim Indent Orientation Overflow Shadow Transform Wrap'),
  ),
  ...joined(['textUnderline'], ['Offset', 'Position']),
  ...wordList('boxDecorationBreak hyphenateCharacter hyphens lineBreak rubyPosition unicodeBidi writingMode'),
  ...joined(['WebkitText'], wordList('FillColor Stroke StrokeColor StrokeWidth')),
  ...joined(['listStyle'], ['', 'Image', 'Position', 'Type']),
  ...joined(['overflow'], ['', ...wordList('ClipMargin Wrap X Y')]),
  ...joined(['container'], ['', 'Name', 'Type']),
  ...wordList(`all appearance aspectRatio backdropFilter backfaceVisibility blockSize borderCollapse borderSpacing bottom
    boxShadow boxSizing captionSide clear clipPath color columnGap content counterIncrement counterReset counterSet
    direction display filter float gap height inlineSize isolation left letterSpacing lineClamp lineHeight
    mixBlendMode objectFit objectPosition opacity order paintOrder perspective perspectiveOrigin position right
    rotate rowGap scale tabSize tableLayout top transform transformOrigin transformStyle translate verticalAlign
    visibility whiteSpace width wordBreak wordSpacing wordWrap zIndex WebkitBoxOrient WebkitLineClamp accentColor`),
  // Not CSS, but Satori takes them.
  ...joined(['margin', 'padding'], ['Horizontal', 'Vertical']),
])

/** What cannot matter in a still picture, and other browsers' own properties, which Chromium skips too. */
const HARMLESS = new RegExp(
  `^(?:${wordList(`transition animation scroll overscroll page break viewTransition Moz ms Ms O[A-Z] box(?:Align|Pack|Flex|Direction|Ordinal)
    cursor pointerEvents userSelect userDrag touch resize caret willChange contain contentVisibility tapHighlight
    textSizeAdjust textRendering fontSmooth fontDisplay forcedColorAdjust
    printColorAdjust colorAdjust overflowScrolling overflowAnchor speak orphans widows
    interpolateSize transformBox enableBackground`).join('|')})`,
)

const ALIASES: Record<string, string> = {
  gridGap: 'gap',
  gridRowGap: 'rowGap',
  gridColumnGap: 'columnGap',
  fontWidth: 'fontStretch',
  textWrapStyle: 'textWrap',
  textWrapMode: 'textWrap',
}

/** The name that a property goes by here: the standard one for an old or a prefixed one. */
export function standardName(name: string): string {
  if (SUPPORTED.has(name)) return name
  if (Object.hasOwn(ALIASES, name)) return ALIASES[name]!
  const capital = name.replace(/^webkit/, 'Webkit')
  if (SUPPORTED.has(capital)) return capital
  return capital.replace(/^Webkit(.)/, (_, letter: string) => letter.toLowerCase())
}

/** How the names of the properties that we lack begin. Any other name is a typo, as in `dispaly: none`. */
const LACKED = new RegExp(
  `^(?:${wordList(`column zoom maskBorder maskType boxOrient boxReflect hyphen image
    font(?:SizeAdjust|Palette|Language|Variant|Synthesis) clip$ quotes shape offset ruby math
    text(?:Justify|Emphasis|Combine|Spacing|Security) whiteSpaceCollapse
    emptyCells initialLetter hanging fieldSizing anchor position[A-Z] marker colorInterpolation
    colorRendering baseline alignmentBaseline overflow(?:Block|Inline) objectViewBox userModify appRegion`).join(
    '|',
  )})`,
)

/** Values with which a property that we lack asks for nothing. */
const NO_EFFECT = /^(?:none|auto|normal|manual|initial|inherit|unset|revert|slice|rect\([0px,\s]*\))$/i

export function isHarmless(name: string, value: unknown): boolean {
  // An animation that keeps its last frame is often what makes an element show at all.
  if (name === 'animation' || name === 'animationFillMode')
    return !/\b(?:forwards|both)\b/.test(String(value))
  return HARMLESS.test(name) || (LACKED.test(name) && NO_EFFECT.test(String(value)))
}

/** A property's name as it is written in a style sheet. */
export const cssName = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
