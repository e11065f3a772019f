import type { JSXNode } from 'satori/jsx'
import { Text } from '../../engine/tree/elements.ts'
import { inkOn, isLight, type Theme } from '../themes.ts'
import { column, row } from './parts.tsx'

export const TILE_GAP = 16
const TILE_PADDING = 24
/** Most figures are narrower than this many ems, and their tiles are then all alike. */
const USUAL_EMS = 3

/** About how wide a bold figure is. */
const emsOf = (text: string): number =>
  [...text].reduce(
    (ems, mark) => ems + (/[.,: ]/.test(mark) ? 0.3 : /[%MWm\u3000-\uffff]/.test(mark) ? 1 : 0.66),
    0,
  )

type Figure = { value: string; label?: string; lit: boolean }

/** A row of tiles, each as wide as its figure needs, so that all the figures have one size. */
export function Tiles({
  figures,
  theme,
  width,
  largest,
}: {
  figures: Figure[]
  theme: Theme
  width: number
  largest: number
}): JSXNode {
  const widthOf = ({ value }: Figure): number => Math.max(USUAL_EMS, emsOf(value))
  const ems = figures.reduce((sum, figure) => sum + widthOf(figure), 0)
  const perEm = (width + TILE_GAP - figures.length * (TILE_GAP + 2 * TILE_PADDING)) / ems
  const size = Math.min(largest, Math.floor(perEm))
  const unlit = `${isLight(theme) ? theme.accent : theme.fg}16`
  return (
    <div style={{ display: 'flex', flexShrink: 0, gap: TILE_GAP }}>
      {figures.map((figure) => {
        const ink = figure.lit ? inkOn(theme.accent, theme) : undefined
        return (
          <div
            style={{
              ...column,
              width: perEm * widthOf(figure),
              padding: `22px ${TILE_PADDING}px 26px`,
              borderRadius: 20,
              background: figure.lit ? theme.accent : unlit,
            }}
          >
            <div style={{ ...row, height: Math.ceil(size * 1.3) }}>
              <Text
                bold
                size={size}
                minSize={12}
                maxLines={1}
                lineHeight={1.1}
                tracking={-0.02}
                color={ink ?? theme.fg}
              >
                {figure.value}
              </Text>
            </div>
            <Text size={30} minSize={24} maxLines={2} lineHeight={1.2} color={ink ?? theme.muted}>
              {figure.label}
            </Text>
          </div>
        )
      })}
    </div>
  )
}
