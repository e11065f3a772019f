export type { Brand } from './cards/design.ts'
export { type SizeName, sizes } from './cards/sizes.ts'
export type { Card, Template, TemplateProps } from './cards/template.ts'
export { templates } from './cards/templates/index.ts'
export { type Theme, type ThemeName, themes } from './cards/themes.ts'
export type { BrandFont } from './engine/fonts/font-set.ts'
export {
  Box,
  type BoxProps,
  Drawing,
  type DrawingProps,
  type LayoutStyle,
  Picture,
  type PictureProps,
  Text,
  type TextProps,
} from './engine/frame/elements.ts'
export { type AppOptions, createApp } from './http/app.ts'
export type { Bindings } from './http/env.ts'
export * from './links/index.ts'
