import type { DrawOptions, Element } from '../../engine/draw.ts'
import type { FontData, IconifyEmoji } from '../../engine/fonts/font-set.ts'

/** The options of `gasfire/og`. */
export interface DesignOptions extends DrawOptions {
  fonts?: readonly FontData[]
  webFonts?: boolean | string
  emoji?: IconifyEmoji | string
  imageHosts?: string | readonly string[]
  assets?: string
}

/** What a file asks to have drawn. */
export interface Design {
  element: Element
  options?: DesignOptions
  warnings?: string[]
}
