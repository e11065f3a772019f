import { Box, Text } from '../../engine/tree/elements.ts'
import { isEnglish } from '../language.ts'
import type { Template } from '../template.ts'
import { dotted, Eyebrow, isTall, Label, Logo, MARGIN, Title } from './parts.tsx'

/** One centred column: logo, title, byline. */
export const banner: Template = ({ card, theme, width, height, direction, lang }) => {
  const tall = isTall(width, height)
  const byline = card.author && isEnglish(lang, card.title) ? `by ${card.author}` : card.author
  return (
    <Box style={{ direction, background: theme.background }}>
      <Box
        style={{
          flex: 1,
          justifyContent: 'center',
          gap: tall ? 44 : 26,
          padding: MARGIN + 16,
          paddingTop: 60,
          paddingBottom: 56,
        }}
      >
        {card.logo ? (
          <Box style={{ alignItems: 'center' }}>
            <Logo card={card} color={theme.fg} height={tall ? 160 : 108} />
          </Box>
        ) : (
          <Label bold size={34} align="center" color={theme.accent} style={{}}>
            {card.site}
          </Label>
        )}
        <Eyebrow theme={theme} align="center" color={card.logo || !card.site ? theme.accent : theme.muted}>
          {card.eyebrow}
        </Eyebrow>
        <Title size={tall ? 136 : 104} minSize={40} align="center" color={theme.fg}>
          {card.title}
        </Title>
        <Text size={tall ? 42 : 34} minSize={28} maxLines={1} align="center" color={theme.muted}>
          {dotted(byline, card.date, card.logo && card.site)}
        </Text>
      </Box>
      <Box style={{ height: 14, background: theme.accent }} />
    </Box>
  )
}
