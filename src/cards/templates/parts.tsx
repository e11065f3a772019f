import type { JSXNode } from 'satori/jsx'
import { Box, type LayoutStyle, Picture, Text, type TextProps } from '../../engine/frame/elements.ts'
import type { Theme } from '../themes.ts'

/** The outer margin of every built-in design. */
export const MARGIN = 72

/** Square and upright cards have room for larger type and more lines. */
export const isTall = (width: number, height: number): boolean => height >= width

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

export function Logo({ src, height }: { src: string | undefined; height: number }): JSXNode {
  return <Picture src={src} fit="contain" style={{ height, maxWidth: height * 5 }} />
}

export function Avatar({ src, size }: { src: string | undefined; size: number }): JSXNode {
  return <Picture src={src} radius={size / 2} style={{ width: size, height: size }} />
}

export function Row({ style, children }: { style?: LayoutStyle; children?: JSXNode }): JSXNode {
  return <Box style={{ flexDirection: 'row', alignItems: 'center', gap: 18, ...style }}>{children}</Box>
}

/** The parts that are there, with a dot between them. */
export const dotted = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' · ')
