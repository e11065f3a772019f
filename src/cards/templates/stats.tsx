import { Text } from '../../engine/tree/elements.ts'
import { defineTemplate } from '../define-template.ts'
import { field } from '../fields.ts'
import { column, filling, heading, Masthead, row } from './parts.tsx'
import { TILE_GAP, Tiles } from './tiles.tsx'
import { Trend } from './trend.tsx'

const MARGIN = 56
const [value, label] = [field.text({ maxLength: 16 }), field.text({ maxLength: 40 })]

/** A dashboard: a name, its trend, and up to four figures on tiles, of which the first is lit. */
export const stats = defineTemplate({
  fields: {
    ...{ value1: value, label1: label, value2: value, label2: label },
    ...{ value3: value, label3: label, value4: value, label4: label },
    trend: field.numbers({ maxItems: 100 }),
  },
  example: {
    title: 'A year of releases',
    description: 'What the project did in 2026',
    ...{ value1: '2.4M', label1: 'Downloads', value2: '18.2k', label2: 'Stars' },
    ...{ value3: '312', label3: 'Contributors', value4: '47', label4: 'Releases' },
    trend: '3,4,4,7,6,9,8,12,15,14,19,24',
  },
  render({ card, fields, theme, width, height, direction }) {
    const tall = height >= width
    const figures = ([1, 2, 3, 4] as const)
      .map((place) => ({ value: fields[`value${place}`] ?? '', label: fields[`label${place}`] }))
      .filter(({ value }) => value)
      .map((figure, place) => ({ ...figure, lit: place === 0 }))
    const rows = tall ? [figures.slice(0, -2), figures.slice(-2)] : [figures]
    const inner = width - 2 * MARGIN
    return (
      <div
        style={{
          ...column,
          direction,
          gap: 28,
          padding: `44px ${MARGIN}px ${MARGIN}px`,
          background: theme.background,
        }}
      >
        <div style={{ ...row, justifyContent: 'space-between', flexShrink: 0, gap: 40 }}>
          <Masthead card={card} color={theme.fg} />
          <Text bold size={30} maxLines={1} color={theme.accent} style={{ flexShrink: 0, maxWidth: 420 }}>
            {card.eyebrow}
          </Text>
        </div>
        <div
          style={{ flex: 1, minHeight: 0, display: 'flex', flexDirection: tall ? 'column' : 'row', gap: 32 }}
        >
          <div style={{ ...filling, justifyContent: 'center', gap: 8 }}>
            <Text {...heading} size={tall ? 112 : 88} minSize={36} color={theme.fg}>
              {card.title}
            </Text>
            <Text
              size={tall ? 40 : 32}
              maxLines={height > 700 ? 2 : 1}
              color={theme.muted}
              style={{ flexShrink: 0 }}
            >
              {card.description}
            </Text>
          </div>
          {fields.trend.length > 1 && (
            <div style={row}>
              <Trend
                values={fields.trend}
                color={theme.accent}
                width={tall ? inner : 340}
                height={tall ? (height - 950) * 0.6 : 160}
              />
            </div>
          )}
        </div>
        <div style={{ ...column, flexShrink: 0, gap: TILE_GAP }}>
          {rows.map(
            (tiles) =>
              tiles.length > 0 && (
                <Tiles figures={tiles} theme={theme} width={inner} largest={tall ? 120 : 96} />
              ),
          )}
        </div>
      </div>
    )
  },
})
