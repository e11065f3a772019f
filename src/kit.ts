// All that a config or a template imports. It leaves out the server, so that the command line need not load it.
export type { JSXNode } from 'satori/jsx'
export { calendarLeaf } from './cards/date.ts'
export { defineTemplate, notFound, type RenderProps } from './cards/define-template.ts'
export type { Brand } from './cards/design.ts'
export { type Field, field } from './cards/fields.ts'
export { type SizeName, sizes } from './cards/sizes.ts'
export type { Card, Template, TemplateProps } from './cards/template.ts'
export { templates } from './cards/templates/index.ts'
export { column, filling, heading, Logo, Masthead, row } from './cards/templates/parts.tsx'
export { inkOn, isLight, type Theme, type ThemeName, themes } from './cards/themes.ts'
export type { BrandFont, IconifyEmoji } from './engine/fonts/font-set.ts'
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
} from './engine/tree/elements.ts'
export { registerFramework } from './engine/tree/frameworks/registry.ts'
export { type Html, html } from './engine/tree/html/element.ts'
export * from './links/index.ts'
