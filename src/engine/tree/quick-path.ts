// Yoga lays a frame out sooner than Satori would. A design goes that way only if it would come out the same.
import type { Expanded, ExpandedElement } from './expanded.ts'
import type { Style } from './markup.ts'
import { INHERITED_COLOUR } from './text-node.ts'
import { SPAN_PROPERTIES } from './text-spans.ts'

type Check = (value: unknown) => boolean

const oneOf =
  (...choices: unknown[]): Check =>
  (value) =>
    choices.includes(value)
const isNumber: Check = (value) => typeof value === 'number'
const isLength: Check = (value) => isNumber(value) || /^-?[\d.]+%$/.test(String(value))
const each = (names: string[], check: Check): [string, Check][] => names.map((name) => [name, check])

const SIDES = ['', 'Top', 'Right', 'Bottom', 'Left']
const ALIGNMENTS = ['flex-start', 'center', 'flex-end']

/** The layout that Yoga knows, and the values that it takes. */
export const FRAME_LAYOUT: ReadonlyMap<string, Check> = new Map([
  ...each(['width', 'height', 'minWidth', 'minHeight', 'maxWidth', 'maxHeight'], isLength),
  ...each(['inset', 'top', 'right', 'bottom', 'left'], isLength),
  ...each(
    SIDES.flatMap((side) => [`padding${side}`, `margin${side}`]),
    isLength,
  ),
  ...each(['flex', 'flexGrow', 'flexShrink', 'gap'], isNumber),
  ...each(['alignItems', 'alignSelf'], oneOf(...ALIGNMENTS, 'stretch')),
  ['justifyContent', oneOf(...ALIGNMENTS, 'space-between', 'space-around', 'space-evenly')],
  ['flexDirection', oneOf('row', 'column')],
  ['flexWrap', oneOf('nowrap', 'wrap')],
  ['position', oneOf('relative', 'absolute')],
  ['display', oneOf('flex')],
  ['boxSizing', oneOf('border-box')],
  ['direction', oneOf('ltr', 'rtl')],
  ['overflow', oneOf('visible', 'hidden')],
])

/** What paints a box, and does nothing to its size or to what it holds. */
const OWN_PAINT = /^(?:background(?!Clip)\w*|border\w*Radius|boxShadow)$/
/** An empty box has nothing else that these could change. */
const EMPTY_PAINT = /^(?:opacity|filter|backdropFilter|mask\w*|clipPath|transform\w*)$/
const DEPENDS_ON_MORE = /var\(|currentcolor|\d(?:em|ch|ex|lh)\b/i

const styleOf = (item: Expanded): Style =>
  typeof item === 'string' ? {} : ((item.props.style as Style) ?? {})

function takesStyle({ kind, children }: ExpandedElement, name: string, value: unknown): boolean {
  if (kind === 'picture' && name === 'objectPosition') return true
  const check = FRAME_LAYOUT.get(name)
  if (check) return check(value) && (kind === 'box' || !name.startsWith('padding'))
  if (kind !== 'box' || DEPENDS_ON_MORE.test(String(value))) return false
  return OWN_PAINT.test(name) || (children.length === 0 && EMPTY_PAINT.test(name))
}

/** A frame leaves out what does not fit, but cannot cut anything. */
const cuts = (box: ExpandedElement): boolean =>
  styleOf(box).overflow === 'hidden' &&
  (Object.keys(styleOf(box)).some((name) => name.endsWith('Radius')) ||
    box.children.some((child) => styleOf(child).position === 'absolute'))

/** A style sheet reaches beyond the `Drawing` that it stands in. */
const hasSheet = (item: Expanded): boolean =>
  typeof item !== 'string' && (item.type === 'style' || item.type === 'link' || item.children.some(hasSheet))

/** In Yoga each row or column that is sized by its content can double the time. Satori's time stays in proportion. */
const DEEPEST_BOX = 20

const hasClass = ({ props }: ExpandedElement): boolean => Boolean(props.class || props.className || props.tw)

/** A frame knows only a span's colour and font. */
const isPlainSpan = (item: Expanded): boolean =>
  typeof item === 'string' ||
  (!hasClass(item) &&
    Object.entries(styleOf(item)).every(
      ([name, value]) => SPAN_PROPERTIES.includes(name) && !DEPENDS_ON_MORE.test(String(value)),
    ) &&
    item.children.every(isPlainSpan))

const isPlainText = (text: ExpandedElement): boolean =>
  !hasClass(text) &&
  text.props.size !== undefined &&
  !INHERITED_COLOUR.test(String(text.props.color)) &&
  text.children.every(isPlainSpan)

export function takesQuickPath(
  item: Expanded,
  direction: unknown = styleOf(item).direction ?? 'ltr',
  depth = 1,
): boolean {
  if (typeof item === 'string' || !item.kind) return false
  const style = styleOf(item)
  if ((style.direction ?? direction) !== direction) return false
  if (!Object.entries(style).every(([name, value]) => takesStyle(item, name, value))) return false
  if (item.kind === 'text') return isPlainText(item)
  if (item.kind === 'drawing') return !hasSheet(item)
  if (item.kind !== 'box') return true
  return (
    depth <= DEEPEST_BOX &&
    !cuts(item) &&
    item.children.every((child) => takesQuickPath(child, direction, depth + 1))
  )
}
