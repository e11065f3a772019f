import type { JSXNode } from 'satori/jsx'
import { Text } from '../../engine/tree/elements.ts'
import { inkOn, type Theme } from '../themes.ts'
import { row } from './parts.tsx'

const STAR = 'm16 1 4.6 9.7 10.4 1.4-7.6 7.3 1.9 10.4L16 24.8l-9.3 5 1.9-10.4L1 12.1l10.4-1.4z'

export function Stars({ rating, theme }: { rating: number; theme: Theme }): JSXNode {
  const stars = (fill: string): JSXNode => (
    <svg aria-hidden="true" width={180} height={32} viewBox="0 0 180 32" style={{ flexShrink: 0 }}>
      {[0, 1, 2, 3, 4].map((place) => (
        <path d={STAR} transform={`translate(${place * 36 + 2})`} fill={fill} />
      ))}
    </svg>
  )
  return (
    <div style={{ position: 'relative', display: 'flex', flexShrink: 0 }}>
      {stars(`${theme.fg}30`)}
      <div style={{ position: 'absolute', display: 'flex', width: rating * 36, overflow: 'hidden' }}>
        {stars(theme.accent)}
      </div>
    </div>
  )
}

export function Badge({ text, theme }: { text?: string; theme: Theme }): JSXNode {
  if (!text) return null
  return (
    <div
      style={{
        display: 'flex',
        alignSelf: 'flex-start',
        flexShrink: 0,
        boxSizing: 'border-box',
        maxWidth: '100%',
        padding: '6px 20px',
        borderRadius: 26,
        background: theme.fg,
      }}
    >
      <Text bold size={28} maxLines={1} color={inkOn(theme.fg, theme)}>
        {text}
      </Text>
    </div>
  )
}

/** A shop's swing tag: a point with a hole in it, then the price. */
export function Tag({
  price,
  size,
  theme,
  rtl,
}: {
  price: string
  size: number
  theme: Theme
  rtl: boolean
}): JSXNode {
  const height = Math.round(size * 1.5)
  return (
    <div style={{ display: 'flex', maxWidth: '100%', height, transform: `rotate(${rtl ? 3 : -3}deg)` }}>
      <svg
        aria-hidden="true"
        width={height * 0.6}
        height={height}
        viewBox="0 0 60 100"
        style={{ flexShrink: 0, marginInlineEnd: -2, transform: rtl ? 'scaleX(-1)' : undefined }}
      >
        <path
          fill={theme.accent}
          fillRule="evenodd"
          d="M60 0H44q-6 0-10 5L3 44q-4 6 0 12l31 39q4 5 10 5h16zM32 42a8 8 0 1 0 0 16 8 8 0 0 0 0-16"
        />
      </svg>
      <div
        style={{
          ...row,
          minWidth: 0,
          paddingInlineEnd: size * 0.44,
          borderRadius: rtl ? '14px 0 0 14px' : '0 14px 14px 0',
          background: theme.accent,
        }}
      >
        <Text
          bold
          size={size}
          minSize={16}
          maxLines={1}
          lineHeight={1.1}
          tracking={-0.03}
          color={inkOn(theme.accent, theme)}
        >
          {price}
        </Text>
      </div>
    </div>
  )
}
