import type { CSSProperties, JSXNode } from 'satori/jsx'

type Length = number | `${number}%`
type Alignment = 'flex-start' | 'center' | 'flex-end' | 'stretch'
type Side = 'Top' | 'Right' | 'Bottom' | 'Left'

/** Flexbox, in pixels. Boxes stack in a column and do not shrink, unless told to. */
export type LayoutStyle = {
  flexDirection?: 'row' | 'column'
  flexWrap?: 'nowrap' | 'wrap'
  justifyContent?: Exclude<Alignment, 'stretch'> | 'space-between' | 'space-around' | 'space-evenly'
  alignItems?: Alignment
  alignSelf?: Alignment
  /** Takes this share of the free space, starting from nothing. */
  flex?: number
  flexGrow?: number
  flexShrink?: number
  gap?: number
  position?: 'relative' | 'absolute'
  inset?: Length
  direction?: 'ltr' | 'rtl'
  /** `hidden` leaves out the children that do not fit whole. */
  overflow?: 'visible' | 'hidden'
} & Partial<
  Record<
    | `${'min' | 'max'}${'Width' | 'Height'}`
    | 'width'
    | 'height'
    | Lowercase<Side>
    | `${'padding' | 'margin'}${Side | ''}`,
    Length
  >
>

export interface BoxProps {
  /** Layout, and any CSS that Satori paints a box with: `background`, `border`, `borderRadius`. */
  style?: LayoutStyle & CSSProperties
  children?: JSXNode
}

export interface TextProps {
  /** The font size in pixels; the largest, when `minSize` is given. */
  size: number
  minSize?: number
  color: string
  bold?: boolean
  /** A multiple of the size, raised for scripts that need more room. Default 1.3. */
  lineHeight?: number
  maxLines?: number
  /** Extra space between letters, in ems. */
  tracking?: number
  /** `start`, the default, is the right side on a right-to-left card or for right-to-left text. */
  align?: 'start' | 'center' | 'end'
  /** Evens out the lines. */
  balance?: boolean
  /** How text that does not fit ends. Default `ellipsis`. */
  overflow?: 'ellipsis' | 'fade'
  style?: LayoutStyle
  children?: JSXNode
}

export interface PictureProps {
  /** An allowed URL or a path among the assets. Without one, there is no picture. */
  src: string | undefined
  /** `cover`, the default, crops to fill the rectangle; `contain` shows all of the picture. */
  fit?: 'cover' | 'contain'
  radius?: number
  opacity?: number
  /** With only one side given, the other follows from the picture. */
  style?: LayoutStyle
}

export interface DrawingProps {
  /** It must give the drawing a size: its content does not. */
  style?: LayoutStyle
  children?: JSXNode
}

export type ElementKind = 'box' | 'text' | 'picture' | 'drawing'

/** Marks an element of the frame, even across two copies of this package. */
export const KIND = Symbol.for('gasfire.element')

function element<Props>(kind: ElementKind): (props: Props) => JSXNode {
  const refuse = (): never => {
    throw new Error('Box, Text, Picture and Drawing belong to the frame, and cannot stand inside a Drawing.')
  }
  return Object.assign(refuse, { [KIND]: kind })
}

/** A rectangle of the frame, which holds others. */
export const Box = element<BoxProps>('box')
/** Text at the largest size that fits its rectangle. */
export const Text = element<TextProps>('text')
/** A picture, resized to its rectangle and never stretched. */
export const Picture = element<PictureProps>('picture')
/** A rectangle that Satori fills with ordinary HTML, SVG and CSS. */
export const Drawing = element<DrawingProps>('drawing')
