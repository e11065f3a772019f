import type { CSSProperties, JSXNode } from 'satori/jsx'
import type { LayoutStyle } from './layout-style.ts'
import type { PictureProps } from './picture-node.ts'
import type { TextProps } from './text-node.ts'

export type { LayoutStyle, PictureProps, TextProps }

export interface BoxProps {
  /** Layout, and any CSS that Satori paints a box with: `background`, `border`, `borderRadius`. */
  style?: LayoutStyle & CSSProperties
  children?: JSXNode
}

export interface DrawingProps {
  /** It must give the drawing a size: its content does not. */
  style?: LayoutStyle
  children?: JSXNode
}

export type ElementKind = 'box' | 'text' | 'picture' | 'drawing'

/** Marks an element of the frame, even across two copies of this package. */
export const KIND = Symbol.for('gasfire.element')

/** It never returns, which also makes it a component to the types of any JSX. */
function element<Props>(kind: ElementKind): (props: Props) => never {
  const refuse = (): never => {
    throw new Error(
      'Box, Text, Picture and Drawing are drawn by GasFire, and cannot be called or given to another renderer.',
    )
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
