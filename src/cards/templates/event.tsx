import type { JSXNode } from 'satori/jsx'
import { Text } from '../../engine/tree/elements.ts'
import { calendarLeaf } from '../date.ts'
import { defineTemplate } from '../define-template.ts'
import { field } from '../fields.ts'
import { inkOn, type Theme } from '../themes.ts'
import { column, filling, heading, Masthead, row } from './parts.tsx'
import { TICKET_MARGIN, Ticket } from './ticket.tsx'

const PIN =
  'M12 22s8-6.5 8-12.5a8 8 0 0 0-16 0C4 15.5 12 22 12 22zm0-15.3a2.8 2.8 0 1 0 0 5.6 2.8 2.8 0 0 0 0-5.6'
const CLOCK = 'M12 2.5a9.5 9.5 0 1 0 0 19 9.5 9.5 0 0 0 0-19M12 7v5l3.5 2'

function Detail({
  icon,
  text,
  theme,
  size,
}: {
  icon: string
  text?: string
  theme: Theme
  size: number
}): JSXNode {
  if (!text) return null
  return (
    <div style={{ ...row, gap: 16 }}>
      <svg
        aria-hidden="true"
        width={size + 4}
        height={size + 4}
        viewBox="0 0 24 24"
        style={{ flexShrink: 0 }}
      >
        <path d={icon} fill="none" stroke={theme.accent} strokeWidth={2.2} strokeLinecap="round" />
      </svg>
      <Text size={size} minSize={28} maxLines={1} color={theme.fg}>
        {text}
      </Text>
    </div>
  )
}

/** A ticket, with the date on its stub. */
export const event = defineTemplate({
  fields: { place: field.text({ maxLength: 120 }), time: field.text({ maxLength: 60 }) },
  example: {
    title: 'An evening of type and lettering',
    date: '2027-03-18',
    time: '18:30–21:00',
    place: 'The Old Printworks, Lisbon',
  },
  render(props) {
    const { card, fields, theme, width, height, direction, lang } = props
    const tall = height >= width
    const stub = !card.date ? 96 : tall ? Math.round(height * 0.34) : 320
    const ink = inkOn(theme.accent, theme)
    const leaf = calendarLeaf(card, lang)
    const line = { bold: true, align: 'center', maxLines: 1, minSize: 24, color: ink } as const
    return (
      <div
        style={{
          direction,
          position: 'relative',
          display: 'flex',
          flexDirection: tall ? 'column' : 'row',
          padding: TICKET_MARGIN,
          background: theme.background,
        }}
      >
        <Ticket {...props} stub={stub} />
        <div
          style={{
            position: 'relative',
            flex: `0 0 ${stub}px`,
            minWidth: 0,
            minHeight: 0,
            boxSizing: 'border-box',
            ...column,
            justifyContent: 'center',
            padding: 32,
          }}
        >
          {leaf ? (
            <>
              <Text {...line} bold={false} size={tall ? 44 : 34}>
                {leaf.weekday}
              </Text>
              <Text {...line} size={tall ? stub * 0.5 : 190} lineHeight={1.05} tracking={-0.015}>
                {leaf.day}
              </Text>
              <Text {...line} size={tall ? 60 : 44} maxLines={2} lineHeight={1.15} balance>
                {leaf.month}
              </Text>
            </>
          ) : (
            <Text {...line} size={tall ? 112 : 72} minSize={28} maxLines={3} lineHeight={1.12} balance>
              {card.date}
            </Text>
          )}
        </div>
        <div style={{ position: 'relative', ...filling, gap: 26, padding: tall ? 64 : '36px 52px 42px' }}>
          <Masthead card={card} color={theme.fg} />
          <div style={{ ...filling, justifyContent: 'center', gap: 8 }}>
            <Text bold size={tall ? 36 : 28} maxLines={1} color={theme.accent} style={{ flexShrink: 0 }}>
              {card.eyebrow}
            </Text>
            <Text {...heading} size={tall ? 112 : 88} minSize={36} color={theme.fg}>
              {card.title}
            </Text>
          </div>
          <div style={{ ...column, flexShrink: 0, gap: 10 }}>
            <Detail icon={CLOCK} text={fields.time} theme={theme} size={tall ? 44 : 34} />
            <Detail icon={PIN} text={fields.place} theme={theme} size={tall ? 44 : 34} />
          </div>
        </div>
      </div>
    )
  },
})
