import type { LayoutStyle } from './layout-style.ts'

export interface PictureProps {
  /** An allowed URL or a path among the assets. Without one, there is no picture. */
  src: string | undefined
  /**
   * `cover`, the default, crops to fill the rectangle; `contain` shows all of the picture. `auto` is `cover`, but a
   * wide picture that would be cut to a strip is shown whole, between bands in the colours of its edges.
   */
  fit?: 'cover' | 'contain' | 'auto'
  radius?: number
  opacity?: number
  /** An SVG's `currentColor`, and the colour that `standOut` gives a logo of one colour. */
  color?: string
  /** For a logo: if it lacks contrast with what is behind it, recolours it or puts it on a plate. */
  standOut?: boolean
  /** With only one side given, the other follows from the picture. */
  style?: LayoutStyle
}

export type PictureNode = { kind: 'picture'; src: string } & Omit<PictureProps, 'src'>
