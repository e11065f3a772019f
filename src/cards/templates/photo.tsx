import { Picture, Text } from '../../engine/tree/elements.ts'
import { defineTemplate } from '../define-template.ts'
import { field } from '../fields.ts'
import { inkOn } from '../themes.ts'
import { column, heading, Masthead, row } from './parts.tsx'

/** Black darkens a photograph without tinting it. Past the words it eases out, so that it has no edge. */
const SCRIM = [
  '#000000c4',
  '#00000088 calc(100% - 190px)',
  '#00000070 calc(100% - 140px)',
  '#00000038 calc(100% - 85px)',
  '#00000010 calc(100% - 38px)',
  '#00000000',
]

/** A full-bleed picture. The scrim is the words' own background, so it covers no more than they need. */
export const photo = defineTemplate({
  fields: {
    anchor: field.choice(['bottom', 'top'], { default: 'bottom', label: 'Place of the words' }),
    credit: field.text({ maxLength: 80, label: 'Picture credit' }),
  },
  example: { title: 'Above the hills at dawn', eyebrow: 'Travel', image: '/_gasfire/pages/balloons.svg' },
  render({ card, fields: { anchor, credit }, theme, width, height, direction }) {
    const tall = height >= width
    const atTop = anchor === 'top'
    // The eyebrow has a ground of its own, and may stand where the scrim fades.
    const fade = card.eyebrow ? 80 : 130
    const ink = card.image ? '#ffffff' : theme.fg
    const glow = `radial-gradient(circle at 85% ${atTop ? 100 : 0}%, ${theme.accent}70, ${theme.accent}00 65%)`
    return (
      <div
        style={{
          direction,
          position: 'relative',
          ...column,
          justifyContent: atTop ? 'flex-start' : 'flex-end',
          background: theme.background,
        }}
      >
        {!card.image && <div style={{ position: 'absolute', inset: 0, background: glow }} />}
        <Picture src={card.image} style={{ position: 'absolute', left: 0, top: 0, width, height }} />
        <div
          style={{
            position: 'relative',
            display: 'flex',
            flexDirection: atTop ? 'column-reverse' : 'column',
            gap: tall ? 28 : 18,
            padding: atTop ? `44px 64px ${fade}px` : `${fade}px 64px 44px`,
            background: card.image && `linear-gradient(to ${atTop ? 'bottom' : 'top'}, ${SCRIM})`,
          }}
        >
          {card.eyebrow && (
            <div
              style={{
                display: 'flex',
                alignSelf: 'flex-start',
                maxWidth: 800,
                padding: '6px 16px',
                background: theme.accent,
              }}
            >
              <Text bold size={tall ? 36 : 28} maxLines={1} color={inkOn(theme.accent, theme)}>
                {card.eyebrow}
              </Text>
            </div>
          )}
          <Text
            {...heading}
            size={tall || !card.image ? 128 : 96}
            minSize={44}
            color={ink}
            style={{ maxHeight: height * (card.image ? 0.29 : 0.5) }}
          >
            {card.title}
          </Text>
          <div style={{ ...row, justifyContent: 'space-between', gap: 40 }}>
            <Masthead card={card} color={ink} height={tall ? 88 : 60} />
            <Text size={26} maxLines={1} color={ink} style={{ flexShrink: 0, maxWidth: 420 }}>
              {card.image && credit}
            </Text>
          </div>
        </div>
      </div>
    )
  },
})
