import type { JSXNode } from 'satori/jsx'
import { Box, Drawing, Picture } from '../../engine/frame/elements.ts'
import type { Template, TemplateProps } from '../template.ts'
import { Avatar, Eyebrow, isTall, Label, Logo, MARGIN, Row, Title } from './parts.tsx'

const RING_RADII = [130, 210, 290, 370, 450]
const EDGE_ROW_HEIGHT = 64

/** The background, with faint rings spreading from two corners. */
function Rings({ theme, width, height }: Omit<TemplateProps, 'card' | 'direction'>): JSXNode {
  const rings = (cx: number, cy: number, stroke: string): JSXNode =>
    RING_RADII.map((r, index) => (
      <circle
        cx={cx}
        cy={cy}
        r={r}
        fill="none"
        stroke={stroke}
        strokeWidth={36}
        strokeOpacity={0.13 - index * 0.026}
      />
    ))
  return (
    <Drawing style={{ position: 'absolute', inset: 0 }}>
      <div style={{ display: 'flex', width, height, background: theme.background }}>
        <svg aria-hidden="true" width={width} height={height} viewBox={`0 0 ${width} ${height}`}>
          {rings(width - 40, 20, theme.accent)}
          {rings(40, height - 20, theme.muted)}
        </svg>
      </div>
    </Drawing>
  )
}

/** A centred title over a faint picture or decoration, with logo, author and site around the edge. */
export const cover: Template = ({ card, theme, width, height, direction }) => {
  const hasEdges = card.logo || card.avatar || card.author || card.site
  return (
    <Box
      style={{
        direction,
        background: card.image && theme.background,
        padding: MARGIN,
        paddingTop: 48,
        paddingBottom: 48,
        gap: 28,
      }}
    >
      {card.image ? (
        <Picture src={card.image} opacity={0.3} style={{ position: 'absolute', inset: 0 }} />
      ) : (
        <Rings theme={theme} width={width} height={height} />
      )}
      {hasEdges && (
        <Box style={{ height: EDGE_ROW_HEIGHT, alignItems: 'center' }}>
          <Logo src={card.logo} height={EDGE_ROW_HEIGHT} />
        </Box>
      )}
      <Box style={{ flex: 1, justifyContent: 'center', gap: 16, paddingLeft: 24, paddingRight: 24 }}>
        <Eyebrow theme={theme} align="center">
          {card.eyebrow}
        </Eyebrow>
        <Title size={isTall(width, height) ? 136 : 96} minSize={40} align="center" color={theme.fg}>
          {card.title}
        </Title>
      </Box>
      {hasEdges && (
        <Row style={{ height: EDGE_ROW_HEIGHT, justifyContent: 'space-between', gap: 40 }}>
          <Row style={{ flexShrink: 1 }}>
            <Avatar src={card.avatar} size={EDGE_ROW_HEIGHT} />
            <Label bold color={theme.fg}>
              {card.author}
            </Label>
          </Row>
          <Label color={theme.fg}>{card.site}</Label>
        </Row>
      )}
    </Box>
  )
}
