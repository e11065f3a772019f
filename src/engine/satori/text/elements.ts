import { type Habits, TITLE } from '../../text/habits.ts'
import type { TextStyle } from '../../text/style.ts'
import type { Style } from '../../tree/markup.ts'
import type { ComputedStyle, LayoutBox } from '../modules/boxes.ts'
import { habitsOf } from '../workarounds/defaults/dialects.ts'
import type { Hooked } from '../workarounds/hooks.ts'
import type { Styled, TextStyles } from './text-style.ts'

/** An element of the page, with the box and the style that Satori made for it. */
export class StyledElement implements Styled {
  readonly markup: Hooked
  readonly box: LayoutBox
  readonly style: ComputedStyle
  readonly parent: StyledElement | undefined
  readonly habits: Habits
  readonly lang: string | undefined
  readonly #styles: TextStyles
  #text: TextStyle | undefined

  constructor(
    markup: Hooked,
    box: LayoutBox,
    style: ComputedStyle,
    parent: StyledElement | undefined,
    styles: TextStyles,
  ) {
    this.markup = markup
    this.box = box
    this.style = style
    this.parent = parent
    this.habits = markup.title || parent?.habits === TITLE ? TITLE : habitsOf(style)
    this.lang = typeof markup.props.lang === 'string' ? markup.props.lang : parent?.lang
    this.#styles = styles
  }

  get declared(): Style {
    return this.markup.props.style ?? {}
  }

  get isSetApart(): boolean {
    const { position, __outerDisplay, __innerDisplay } = this.style
    const isInLine =
      __outerDisplay === 'inline' && !/flex|grid/.test(String(this.parent?.style.__innerDisplay))
    return (
      position === 'absolute' ||
      position === 'fixed' ||
      Boolean(this.box.style.float) ||
      (isInLine && __innerDisplay !== 'inline')
    )
  }

  /** Made at first use, since many elements hold no text. */
  get text(): TextStyle {
    this.#text ??= this.#styles.of(this, this.parent?.text)
    return this.#text
  }
}
