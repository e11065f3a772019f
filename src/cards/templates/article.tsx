import type { JSXNode } from 'satori/jsx'
import { Box, Picture, Text } from '../../engine/tree/elements.ts'
import { withAlpha } from '../../raster/colour.ts'
import type { Card, Template, TemplateProps } from '../template.ts'
import type { Theme } from '../themes.ts'
import { AccentBar, Avatar, Eyebrow, isTall, Label, Logo, MARGIN, Row, Title } from './parts.tsx'

const DISC_RADII = [470, 350, 230]
const TAG_HEIGHT = 48
/** More would not fit on the line anyway. */
const MOST_TAGS = 8
/** A real date stays whole, and the author's name gives way to it. */
const LONGEST_DATE = '30 de septiembre de 2026'.length + 2

function Tags({ tags, theme, atEnd }: { tags: string[]; theme: Theme; atEnd: boolean }): JSXNode {
  const pill = {
    height: TAG_HEIGHT,
    maxWidth: '100%',
    paddingLeft: 20,
    paddingRight: 20,
    justifyContent: 'center',
  } as const
  return (
    <Box
      style={{
        flex: 1,
        height: TAG_HEIGHT,
        flexDirection: 'row',
        flexWrap: 'wrap',
        overflow: 'hidden',
        gap: 12,
        justifyContent: atEnd ? 'flex-end' : 'flex-start',
      }}
    >
      {tags.slice(0, MOST_TAGS).map((tag) => (
        <Box style={{ ...pill, borderRadius: TAG_HEIGHT / 2, background: withAlpha(theme.fg, 0.11) }}>
          <Text size={26} maxLines={1} color={theme.fg}>
            {tag}
          </Text>
        </Box>
      ))}
    </Box>
  )
}

/** The byline and the tags. A `narrow` card has room for only one of them. */
function Footer({ card, theme, narrow }: { card: Card; theme: Theme; narrow: boolean }): JSXNode {
  const { author, date = '', avatar, tags } = card
  const hasByline = Boolean(author || date || avatar)
  const hasTags = tags.length > 0 && !(narrow && hasByline)
  if (!hasByline && !hasTags) return null
  return (
    <Row style={{ gap: 32 }}>
      {hasByline && (
        <Row style={{ flexShrink: 1, gap: 16, maxWidth: hasTags ? '70%' : '100%' }}>
          <Avatar src={avatar} size={56} />
          <Label bold size={28} color={theme.fg}>
            {author}
          </Label>
          <Label size={28} color={theme.muted} style={{ flexShrink: date.length > LONGEST_DATE ? 1 : 0 }}>
            {date}
          </Label>
        </Row>
      )}
      {hasTags && <Tags tags={tags} theme={theme} atEnd={hasByline} />}
    </Row>
  )
}

/** Discs that spread from the far lower corner, for a card that would otherwise be mostly bare ground. */
function Discs({ theme, direction }: Pick<TemplateProps, 'theme' | 'direction'>): JSXNode {
  return DISC_RADII.map((radius) => (
    <Box
      style={{
        position: 'absolute',
        [direction === 'rtl' ? 'left' : 'right']: -radius,
        bottom: -radius,
        width: 2 * radius,
        height: 2 * radius,
        borderRadius: radius,
        background: withAlpha(theme.accent, 0.07),
      }}
    />
  ))
}

/** Site on top, the story in the middle, byline and tags below; `image` stands beside or above it all. */
export const article: Template = ({ card, theme, width, height, direction }) => {
  const tall = isTall(width, height)
  const roomy = tall && !card.image
  const narrow = !tall && Boolean(card.image)
  const hasFooter = Boolean(card.author || card.date || card.avatar || card.tags.length)
  const hasHeader = Boolean(card.site || card.logo)
  // Five rows would crowd the card, so the eyebrow joins the site's.
  const full = hasHeader && hasFooter && Boolean(card.description) && !roomy
  const bare = !card.description && !card.image && !hasFooter
  const edge = tall ? MARGIN : full ? 48 : 56
  return (
    <Box style={{ direction, background: theme.background, flexDirection: tall ? 'column' : 'row' }}>
      {bare && <Discs theme={theme} direction={direction} />}
      {tall && <Picture src={card.image} fit="auto" style={{ height: Math.round(height * 0.42) }} />}
      <Box
        style={{
          flex: 1,
          padding: narrow ? 60 : MARGIN,
          paddingTop: edge,
          paddingBottom: edge,
          gap: full ? 36 : 24,
        }}
      >
        {hasHeader && (
          <Row style={{ gap: 22 }}>
            <Logo card={card} color={theme.fg} height={roomy ? 120 : 84} />
            <Box style={{ flex: 1 }}>
              <Label bold size={32} minSize={26} color={card.eyebrow ? theme.fg : theme.accent}>
                {card.site}
              </Label>
              {full && (
                <Eyebrow theme={theme} size={28}>
                  {card.eyebrow}
                </Eyebrow>
              )}
            </Box>
          </Row>
        )}
        <Box style={{ flex: 1, justifyContent: 'center', gap: tall ? 28 : full ? 18 : 14 }}>
          {!full && (
            <Eyebrow theme={theme} size={roomy ? 38 : 30}>
              {card.eyebrow}
            </Eyebrow>
          )}
          {!card.eyebrow && (bare || !hasHeader) && <AccentBar theme={theme} />}
          <Title
            size={roomy ? 144 : full ? 80 : card.description ? 88 : 112}
            minSize={card.description ? 40 : 48}
            color={theme.fg}
          >
            {card.title}
          </Title>
          <Text
            size={roomy ? 42 : full && !tall ? 30 : 32}
            maxLines={roomy ? 6 : height > 700 ? 3 : 2}
            lineHeight={1.34}
            color={theme.muted}
          >
            {card.description}
          </Text>
        </Box>
        <Footer card={card} theme={theme} narrow={narrow} />
      </Box>
      {!tall && <Picture src={card.image} fit="auto" style={{ width: 420 }} />}
    </Box>
  )
}
