// `<progress>` and `<meter>`, as Chromium draws them: https://html.spec.whatwg.org/multipage/form-elements.html#the-meter-element
import { layered, type MarkupElement, type Style } from '../../../tree/markup.ts'

export const ACCENT = '#0075ff'

/** By how far a meter's value lies from its optimum: the name of its pseudo-element, and its colour. */
const GRADES = [
  ['optimum', '#107c10'],
  ['suboptimum', '#ffb900'],
  ['even-less-good', '#d83b01'],
] as const

/** A block, because a flexbox would give the bar a baseline of its own. */
const CENTRED = { alignContent: 'center', height: '100%' }
const SYSTEM_TRACK = {
  height: '50%',
  borderRadius: 99,
  backgroundColor: '#efefef',
  boxShadow: 'inset 0 0 0 1px #b2b2b2',
}

const div = (style: Style, ...children: MarkupElement[]): MarkupElement => ({
  type: 'div',
  props: { style, children },
})

function numberIn(value: unknown, absent: number): number {
  const number = Number.parseFloat(String(value))
  return Number.isNaN(number) ? absent : number
}

/** The track of a bar, with the filled part in it. */
export function bar({ type, props }: MarkupElement): MarkupElement[] {
  const isMeter = type === 'meter'
  const [min, max] = [isMeter ? numberIn(props.min, 0) : 0, numberIn(props.max, 1)]
  const value = numberIn(props.value, 0)
  const width = `${Math.min(1, Math.max(0, (value - min) / (max - min) || 0)) * 100}%`
  const third = (at: number): number =>
    Number(at >= numberIn(props.low, min)) + Number(at > numberIn(props.high, max))
  const [grade, colour] =
    GRADES[
      Math.abs(third(Math.min(max, Math.max(min, value))) - third(numberIn(props.optimum, (min + max) / 2)))
    ]!
  const { style = {} } = props
  const styleOf = (part: string): Style | undefined => props[`::-webkit-${type}-${part}`] as Style | undefined
  const [ownTrack, ownFill] = [styleOf('bar'), styleOf(isMeter ? `${grade}-value` : 'value')]
  // A progress bar loses the system's look as soon as any part of it is given a background or a border.
  const isRestyled =
    style.appearance === 'none' ||
    Object.keys({ ...style, ...ownTrack, ...ownFill }).some((name) => /^(?:background|border)/.test(name))
  const isPlain = !isMeter && isRestyled
  const track = isPlain ? { height: '100%', backgroundColor: 'gray' } : SYSTEM_TRACK
  const fill = isPlain
    ? { backgroundColor: 'green' }
    : {
        borderRadius: ownTrack ? undefined : 99,
        backgroundColor: isMeter ? colour : (style.accentColor ?? ACCENT),
      }
  const filled = div(layered({ width, height: '100%' }, fill, ownFill))
  const ownLook =
    isMeter && ownTrack ? { boxShadow: 'none', border: '1px solid #b2b2b2', overflow: 'hidden' } : undefined
  return [div(CENTRED, div(layered({ boxSizing: 'border-box' }, track, ownLook, ownTrack), filled))]
}
