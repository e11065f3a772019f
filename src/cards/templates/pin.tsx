import { Box, Picture, Text } from '../../engine/tree/elements.ts'
import { withAlpha } from '../../raster/colour.ts'
import type { Template } from '../template.ts'
import { AccentBar, Eyebrow, isTall, Label, Logo, Row, Title } from './parts.tsx'

const RADIUS = 40

/** A feature image, then a translucent panel with the title and an excerpt that fades out, then the logo. */
export const pin: Template = ({ card, theme, width, height, direction }) => {
  const tall = isTall(width, height)
  const long = height > width
  const gap = tall ? 40 : 28
  const picture = tall ? { height: `${card.description ? 42 : 54}%` as const } : { width: 400 }
  return (
    <Box style={{ direction, background: theme.background, padding: tall ? 64 : 44, gap }}>
      <Box style={{ flex: 1, flexDirection: tall ? 'column' : 'row', gap }}>
        <Picture src={card.image} fit="auto" radius={RADIUS} style={picture} />
        <Box
          style={{
            flex: 1,
            justifyContent: 'center',
            padding: long ? 64 : 44,
            gap: long ? 28 : 16,
            borderRadius: RADIUS,
            background: withAlpha(theme.fg, 0.09),
          }}
        >
          {card.eyebrow ? (
            <Eyebrow theme={theme} size={long ? 38 : 30}>
              {card.eyebrow}
            </Eyebrow>
          ) : (
            <AccentBar theme={theme} />
          )}
          <Title
            size={long ? (card.image ? 104 : 144) : card.description ? 88 : 112}
            minSize={long ? 52 : 36}
            color={theme.fg}
            style={{ flexShrink: card.description ? 0 : 1, maxHeight: card.description ? '52%' : undefined }}
          >
            {card.title}
          </Title>
          <Text
            size={long ? 42 : tall ? 36 : 30}
            lineHeight={1.42}
            overflow="fade"
            color={theme.muted}
            style={{ flexShrink: 1 }}
          >
            {card.description}
          </Text>
        </Box>
      </Box>
      {(card.logo || card.site) && (
        <Row style={{ justifyContent: 'center' }}>
          <Logo card={card} color={theme.fg} height={long ? 104 : 68} />
          <Label bold size={long ? 42 : 30} color={theme.fg}>
            {card.site}
          </Label>
        </Row>
      )}
    </Box>
  )
}
