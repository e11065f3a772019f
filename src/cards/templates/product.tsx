import { Picture, Text } from '../../engine/tree/elements.ts'
import { defineTemplate } from '../define-template.ts'
import { field } from '../fields.ts'
import { filling, heading, Masthead, row } from './parts.tsx'
import { Badge, Stars, Tag } from './shop-labels.tsx'

/** The thing on a stage, beside its name and its price tag. */
export const product = defineTemplate({
  fields: {
    price: field.text({ maxLength: 24 }),
    was: field.text({ maxLength: 24, label: 'Former price' }),
    rating: field.number({ min: 0, max: 5 }),
    fit: field.choice(['cover', 'contain'], { default: 'cover', label: 'Fit of the picture' }),
  },
  example: {
    title: 'Gooseneck kettle',
    eyebrow: 'New',
    description: 'A slow, steady pour. 0.9 litres.',
    price: '$79',
    was: '$110',
    rating: 4.5,
    image: '/_gasfire/pages/kettle.svg',
  },
  render({ card, fields: { price, was, rating, fit }, theme, width, height, direction }) {
    const tall = height >= width
    const beside = card.image && !tall
    // Long prices are set smaller, so that the two share a line.
    const ems = 1 + 0.6 * (price?.length ?? 0) + 0.34 * (was?.length ?? 0)
    const priceSize = Math.round(Math.max(36, Math.min(tall ? 88 : 72, (beside ? 500 : 960) / ems)))
    const badge = <Badge text={card.eyebrow} theme={theme} />
    return (
      <div
        style={{
          direction,
          display: 'flex',
          flexDirection: tall ? 'column-reverse' : 'row',
          padding: 32,
          background: theme.background,
        }}
      >
        <div style={{ ...filling, gap: 28, padding: tall ? '32px 40px' : '16px 36px 28px' }}>
          <Masthead card={card} color={theme.fg} />
          <div style={{ ...filling, justifyContent: 'center', gap: 12 }}>
            {!card.image && badge}
            <Text {...heading} size={beside ? 80 : 112} minSize={36} color={theme.fg}>
              {card.title}
            </Text>
            <Text
              size={tall ? 34 : 30}
              maxLines={rating === undefined || (height > 700 && height !== width) ? 2 : 1}
              color={theme.muted}
              style={{ flexShrink: 0 }}
            >
              {card.description}
            </Text>
            {rating !== undefined && <Stars rating={rating} theme={theme} />}
          </div>
          {price && (
            <div style={{ ...row, flexWrap: 'wrap', gap: '14px 28px', flexShrink: 0 }}>
              <Tag price={price} theme={theme} size={priceSize} rtl={direction === 'rtl'} />
              {was && (
                <s style={{ flexShrink: 0, fontSize: Math.max(26, priceSize * 0.56), color: theme.muted }}>
                  {was}
                </s>
              )}
            </div>
          )}
        </div>
        {card.image && (
          // White, as a catalogue's photographs are, so that one which is shown whole has no edge.
          <div
            style={{
              position: 'relative',
              display: 'flex',
              flexShrink: 0,
              boxSizing: 'border-box',
              width: tall ? '100%' : 500,
              height: tall ? height / 2 : '100%',
              padding: fit === 'contain' ? 32 : 0,
              borderRadius: 28,
              background: '#ffffff',
            }}
          >
            <Picture
              src={card.image}
              fit={fit}
              radius={fit === 'cover' ? 28 : 0}
              style={{ width: '100%', height: '100%' }}
            />
            <div style={{ position: 'absolute', top: 24, left: 24, right: 24, display: 'flex' }}>{badge}</div>
          </div>
        )}
      </div>
    )
  },
})
