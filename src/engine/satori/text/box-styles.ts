// Makes the engine's styles of inline boxes and of blocks from what Satori computed.
import {
  type Alignment,
  type BlockStyle,
  type Edge,
  type InlineBox,
  type Length,
  pixelsOf,
  type WritingMode,
} from '../../text/style.ts'
import type { ComputedStyle } from '../modules/boxes.ts'
import { keywordOf, lengthOf, stringIn } from './css-values.ts'

const PAINTED = [
  'backgroundColor',
  'backgroundImage',
  'boxShadow',
  'outlineStyle',
  'maskImage',
  '_backdropFilters',
]

export function writingModeOf({ writingMode }: ComputedStyle): WritingMode | undefined {
  if (writingMode === 'sideways-rl') return 'vertical-rl'
  return /^(?:vertical|sideways)-/.test(String(writingMode)) ? (writingMode as WritingMode) : undefined
}

function insetOf(style: ComputedStyle, side: string): Length {
  const [padding, border] = [
    lengthOf(style[`padding${side}`], style),
    Number(style[`border${side}Width`]) || 0,
  ]
  return typeof padding === 'number' ? padding + border : (basis) => pixelsOf(padding, basis) + border
}

function edgesOf(style: ComputedStyle): InlineBox['edges'] {
  const mode = writingModeOf(style)
  const [start, end, over, under] = !mode
    ? ['Left', 'Right', 'Top', 'Bottom']
    : mode === 'sideways-lr'
      ? ['Bottom', 'Top', 'Left', 'Right']
      : ['Top', 'Bottom', 'Right', 'Left']
  const edgeOf = (side: string): Edge => ({
    margin: lengthOf(style[`margin${side}`], style),
    inset: insetOf(style, side),
  })
  const [left, right, above, below] = [
    edgeOf(start),
    edgeOf(end),
    insetOf(style, over),
    insetOf(style, under),
  ]
  return left.margin || left.inset || right.margin || right.inset || above || below
    ? { left, right, above, below }
    : undefined
}

export function verticalAlignOf(style: ComputedStyle): InlineBox['verticalAlign'] {
  const { verticalAlign: align } = style
  if (!align || align === 'baseline') return undefined
  return /^[a-z-]+$/.test(String(align)) ? String(align) : lengthOf(align, style)
}

/** `isWatched` is for an element whose place is asked for, as a link's is. */
export function inlineStyleOf(
  style: ComputedStyle,
  isWatched: boolean,
): Omit<InlineBox, 'parent' | 'depth' | 'style'> {
  return {
    unicodeBidi: keywordOf(style.unicodeBidi),
    verticalAlign: verticalAlignOf(style),
    edges: edgesOf(style),
    clonesEdges: style.boxDecorationBreak === 'clone',
    isWatched,
    needsFragments: isWatched || style.position !== 'static' || PAINTED.some((name) => style[name]),
  }
}

/** The number of lines that a block is clamped to, and what then ends them. */
export function clampOf({
  display,
  lineClamp,
  WebkitLineClamp,
  WebkitBoxOrient,
}: ComputedStyle): { lines: number; ellipsis: string } | undefined {
  const clamp =
    display === '-webkit-box' && WebkitBoxOrient === 'vertical' ? (WebkitLineClamp ?? lineClamp) : lineClamp
  const lines = clamp ? Number.parseInt(String(clamp), 10) : 0
  return lines > 0 ? { lines, ellipsis: stringIn(clamp) ?? '…' } : undefined
}

/** The edges that `text-box` and its longhands trim a block's first and last line to. */
export function trimOf({
  textBox,
  textBoxTrim,
  textBoxEdge,
}: ComputedStyle): Pick<BlockStyle, 'trimAbove' | 'trimBelow'> | undefined {
  const sides =
    textBoxTrim ?? (keywordOf(textBox) && (/trim-\w+|none/.exec(String(textBox))?.[0] ?? 'trim-both'))
  if (!keywordOf(sides)) return undefined
  const edges = `${textBox ?? ''} ${textBoxEdge ?? ''}`
  return {
    trimAbove: sides === 'trim-end' ? undefined : (/\b(?:cap|ex)\b/.exec(edges)?.[0] ?? 'text'),
    trimBelow: sides === 'trim-start' ? undefined : edges.includes('alphabetic') ? 'alphabetic' : 'text',
  }
}

export function blockStyleOf(style: ComputedStyle): BlockStyle {
  const { textWrap } = style
  return {
    align: (style.textAlign ?? 'start') as Alignment,
    alignLast: keywordOf(style.textAlignLast) as Alignment | undefined,
    indent: lengthOf(style.textIndent, style),
    wrapStyle: textWrap === 'balance' || textWrap === 'pretty' ? textWrap : undefined,
    cutsLongLines: style.textOverflow === 'ellipsis' && style.overflow === 'hidden',
    ellipsis: '…',
    writingMode: writingModeOf(style),
  }
}
