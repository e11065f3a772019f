import { Box } from '../../engine/tree/elements.ts'
import type { Template } from '../template.ts'
import { Label, MARGIN, Row, Title } from './parts.tsx'

const FOOTER_HEIGHT = 44

/** The title alone, as large as fits. The site's name hangs in the margin, so the title stays centred. */
export const minimal: Template = ({ card, theme, direction }) => {
  const edge = card.site ? MARGIN + FOOTER_HEIGHT + 8 : MARGIN
  return (
    <Box
      style={{
        direction,
        background: theme.background,
        justifyContent: 'center',
        padding: MARGIN,
        paddingTop: edge,
        paddingBottom: edge,
      }}
    >
      <Title size={200} minSize={40} lineHeight={1.08} tracking={-0.03} color={theme.fg}>
        {card.title}
      </Title>
      {card.site && (
        <Row style={{ position: 'absolute', left: MARGIN, right: MARGIN, bottom: 56, height: FOOTER_HEIGHT }}>
          <Box style={{ width: 40, height: 6, background: theme.accent }} />
          <Label bold size={32} color={theme.muted}>
            {card.site}
          </Label>
        </Row>
      )}
    </Box>
  )
}
