import type { LayoutStyle } from './layout-style.ts'
import { type ObjectPosition, parseObjectPosition } from './object-position.ts'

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
  /**
   * With only one side given, the other follows from the picture. `objectPosition`, such as `top` or `30% 10px`, says
   * which part is kept, or where a contained picture lies.
   */
  style?: LayoutStyle & { objectPosition?: string }
}

export type PictureNode = { kind: 'picture'; src: string; position?: ObjectPosition } & Omit<
  PictureProps,
  'src'
>

/** The picture places itself, so the layout never sees its `objectPosition`. */
export function pictureNode(props: PictureProps & { src: string }): PictureNode {
  if (props.style?.objectPosition === undefined) return { kind: 'picture', ...props }
  const { objectPosition, ...style } = props.style
  // With CSS's own `objectFit`, the layout has to place the picture as it does an `<img>`.
  if ('objectFit' in style) return { kind: 'picture', ...props }
  return { kind: 'picture', ...props, style, position: parseObjectPosition(objectPosition) }
}
