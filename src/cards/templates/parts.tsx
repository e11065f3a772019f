import type { JSXNode } from 'satori/jsx'
import { Box, type LayoutStyle, Picture, Text, type TextProps } from '../../engine/tree/elements.ts'
import type { Card } from '../template.ts'
import type { Theme } from '../themes.ts'

/** The outer margin of every built-in design. */
export const MARGIN = 72

/** Square and upright cards have room for larger type and more lines. */
export const isTall = (width: number, height: number): boolean => height >= width

/** Styles for HTML. */
export const row = { display: 'flex', flexDirection: 'row', alignItems: 'center' } as const
export const column = { display: 'flex', flexDirection: 'column' } as const
/** A column that takes the room that is left and no more, so that the text in it has to fit. */
export const filling = { ...column, flex: 1, minWidth: 0, minHeight: 0 } as const
/** Props for a `Text` that is set large and tight. */
export const heading = { bold: true, balance: true, lineHeight: 1.06, tracking: -0.03 } as const

export function Title(props: Omit<TextProps, 'bold' | 'balance'>): JSXNode {
  return <Text bold balance lineHeight={1.12} tracking={-0.022} style={{ flexShrink: 1 }} {...props} />
}

export function Eyebrow({ theme, ...props }: { theme: Theme } & Partial<TextProps>): JSXNode {
  return <Text bold size={30} minSize={26} maxLines={1} tracking={0.02} color={theme.accent} {...props} />
}

export function AccentBar({ theme }: { theme: Theme }): JSXNode {
  return <Box style={{ width: 88, height: 10, marginBottom: 10, background: theme.accent }} />
}

/** One line that gives way to its neighbours in a row. */
export function Label(props: Partial<TextProps> & { color: string }): JSXNode {
  return <Text size={30} maxLines={1} style={{ flexShrink: 1 }} {...props} />
}

interface LogoProps {
  card: Card
  /** Of the text beside it. */
  color: string
  height: number
}

/** A long wordmark is held to a width, so that it weighs about as much as a stacked one. */
export function Logo({ card, color, height }: LogoProps): JSXNode {
  const style = { height, maxWidth: Math.round(height * 2.8) }
  return <Picture src={card.logo} fit="contain" color={color} standOut={!card.logoAsIs} style={style} />
}

/** The card's logo and site, side by side. With neither, it takes no room. */
export function Masthead({
  height = 72,
  ...props
}: Omit<LogoProps, 'height'> & { height?: number }): JSXNode {
  const { card, color } = props
  if (!card.logo && !card.site) return null
  return (
    <Row style={{ flexShrink: 1, minWidth: 0, minHeight: card.logo ? height : undefined }}>
      <Logo {...props} height={height} />
      <Label bold size={32} minSize={26} color={color}>
        {card.site}
      </Label>
    </Row>
  )
}

export function Avatar({ src, size }: { src: string | undefined; size: number }): JSXNode {
  return <Picture src={src} radius={size / 2} style={{ width: size, height: size }} />
}

export function Row({ style, children }: { style?: LayoutStyle; children?: JSXNode }): JSXNode {
  return <Box style={{ flexDirection: 'row', alignItems: 'center', gap: 18, ...style }}>{children}</Box>
}

/** The parts that are there, with a dot between them. */
export const dotted = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' · ')
