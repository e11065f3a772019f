// The type of `tw` in React's JSX. Without React's types, this adds to nothing.
import type {} from 'react'

export type { FontData, IconifyEmoji } from './engine/fonts/font-set.ts'
export {
  Box,
  type BoxProps,
  type LayoutStyle,
  Picture,
  type PictureProps,
  Text,
  type TextProps,
} from './engine/tree/elements.ts'
export { registerFramework } from './engine/tree/frameworks/registry.ts'
export { type Html, html } from './engine/tree/html/element.ts'
export { ImageResponse, type ImageResponseOptions } from './og/image-response.ts'
export type { RenderOptions } from './og/options.ts'
export { type Element, type Rendered, render } from './og/render.ts'

declare module 'react' {
  interface HTMLAttributes<T> {
    tw?: string
  }
  interface SVGAttributes<T> {
    tw?: string
  }
}
