import type { JSXNode } from 'satori/jsx'
import { Picture, Text } from '../../engine/tree/elements.ts'
import { defineTemplate } from '../define-template.ts'
import { field } from '../fields.ts'
import { column, filling, Logo, row } from './parts.tsx'

const GUTTER = 44
const MARK = 'M0 52C0 26 13 8 38 0l5 10C30 16 24 24 23 34a22 22 0 1 1-23 22z'
/** The design brings its own marks, so a pair around the whole text is dropped. */
const QUOTED = /^["“„«「]\s*([^"“”„«»「」]+?)\s*["”“»」]$/

/** Lower case of the same length, which a dotted capital I would otherwise outgrow. */
const folded = (text: string): string => text.replaceAll('İ', 'i').toLowerCase()

function highlighted(text: string, words: string | undefined, color: string): JSXNode {
  const start = words ? folded(text).indexOf(folded(words)) : -1
  if (!words || start < 0) return text
  const end = start + words.length
  return [text.slice(0, start), <b style={{ color }}>{text.slice(start, end)}</b>, text.slice(end)]
}

/** A pull quote: light type beside a heavy mark that hangs in the margin. The title is the quotation. */
export const quote = defineTemplate({
  fields: {
    highlight: field.text({ label: 'Words to highlight' }),
    role: field.text({ maxLength: 120, label: 'Role of the author' }),
  },
  example: {
    title: 'Have nothing in your houses that you do not know to be useful, or believe to be beautiful.',
    highlight: 'believe to be beautiful.',
    author: 'William Morris',
    role: 'The Beauty of Life, 1880',
  },
  render({ card, fields: { highlight, role }, theme, width, height, direction }) {
    const tall = height >= width
    const [mark, portrait] = tall ? [220, 128] : [140, 92]
    return (
      <div
        style={{
          direction,
          ...column,
          gap: 36,
          padding: tall ? 88 : '52px 64px 48px',
          background: theme.background,
        }}
      >
        <div style={{ ...filling, justifyContent: 'center' }}>
          <div style={{ minHeight: 0, display: 'flex', flexDirection: tall ? 'column' : 'row', gap: GUTTER }}>
            <svg
              aria-hidden="true"
              width={mark}
              height={mark * 0.8}
              viewBox="0 0 100 80"
              fill={theme.accent}
              style={{ flexShrink: 0, transform: direction === 'rtl' ? 'scaleX(-1)' : undefined }}
            >
              <path d={MARK} />
              <path d={MARK} transform="translate(54)" />
            </svg>
            <Text
              balance
              size={128}
              minSize={36}
              lineHeight={1.16}
              tracking={-0.025}
              color={theme.fg}
              style={{ maxHeight: height - (tall ? 620 : 260) }}
            >
              {highlighted(card.title.replace(QUOTED, '$1'), highlight, theme.accent)}
            </Text>
          </div>
        </div>
        {(card.author || role || card.avatar || card.site || card.logo) && (
          <div
            style={{
              ...row,
              flexShrink: 0,
              gap: 24,
              marginInlineStart: tall ? 0 : mark + GUTTER,
              paddingTop: 26,
              borderTop: `2px solid ${theme.fg}38`,
            }}
          >
            <Picture src={card.avatar} radius={portrait / 2} style={{ width: portrait, height: portrait }} />
            <div style={filling}>
              <Text bold size={tall ? 44 : 34} minSize={28} maxLines={1} color={theme.fg}>
                {card.author}
              </Text>
              <Text size={tall ? 36 : 28} minSize={26} maxLines={1} color={theme.muted}>
                {role}
              </Text>
            </div>
            {card.logo ? (
              <Logo card={card} color={theme.fg} height={80} />
            ) : (
              <Text size={30} maxLines={1} color={theme.muted} style={{ flexShrink: 0, maxWidth: 360 }}>
                {card.site}
              </Text>
            )}
          </div>
        )}
      </div>
    )
  },
})
