import type { JSXNode } from 'satori/jsx'
import { Box, Drawing, Picture } from '../../engine/tree/elements.ts'
import type { Template, TemplateProps } from '../template.ts'
import { Avatar, Eyebrow, isTall, Label, Logo, MARGIN, Masthead, Row, Title } from './parts.tsx'

const RING_RADII = [130, 210, 290, 370, 450]
const EDGE_ROW_HEIGHT = 80

/** The background, with faint rings spreading from two corners. */
function Rings({ theme, width, height }: Pick<TemplateProps, 'theme' | 'width' | 'height'>): JSXNode {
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

function Byline({ card, theme }: Pick<TemplateProps, 'card' | 'theme'>): JSXNode {
  return (
    <Row style={{ flexShrink: 1 }}>
      <Avatar src={card.avatar} size={64} />
      <Label bold color={theme.fg}>
        {card.author}
      </Label>
    </Row>
  )
}

/** The picture at full strength. The title is on a label that rises from the foot, as on a book's jacket. */
function Jacket({ card, theme, width, height, direction }: TemplateProps): JSXNode {
  const tall = isTall(width, height)
  const hasByline = Boolean(card.avatar || card.author)
  const foot = hasByline || card.logo || card.site ? (tall ? 200 : 128) : 48
  // The picture ends part of the way up the title's last line, so that the label straddles its edge.
  const pictureHeight = height - foot - (tall ? 72 : 48)
  return (
    <Box style={{ direction, background: theme.bg, justifyContent: 'flex-end' }}>
      <Picture
        src={card.image}
        fit="auto"
        style={{ position: 'absolute', left: 0, top: 0, width, height: pictureHeight }}
      />
      <Box style={{ alignSelf: 'center', maxWidth: width - 2 * MARGIN, minWidth: 480, background: theme.bg }}>
        <Box style={{ height: 8, background: theme.accent }} />
        <Box style={{ padding: 52, paddingTop: tall ? 56 : 26, paddingBottom: 0, gap: tall ? 20 : 8 }}>
          <Eyebrow theme={theme} size={tall ? 36 : 28} align="center">
            {card.eyebrow}
          </Eyebrow>
          <Title
            size={tall ? 112 : 80}
            minSize={40}
            align="center"
            color={theme.fg}
            style={{ maxHeight: Math.round(height * 0.24) }}
          >
            {card.title}
          </Title>
        </Box>
      </Box>
      <Row
        style={{
          height: foot,
          gap: 40,
          padding: MARGIN,
          paddingTop: 0,
          paddingBottom: 20,
          justifyContent: hasByline ? 'space-between' : 'center',
        }}
      >
        {hasByline && <Byline card={card} theme={theme} />}
        <Masthead card={card} color={theme.fg} height={tall ? 96 : 68} />
      </Row>
    </Box>
  )
}

/** A centred title: on a label over the `image`, or else among rings, with logo, author and site around the edge. */
export const cover: Template = (props) => {
  const { card, theme, width, height, direction } = props
  if (card.image) return <Jacket {...props} />
  const hasEdges = card.logo || card.avatar || card.author || card.site
  return (
    <Box
      style={{
        direction,
        padding: MARGIN,
        paddingTop: 48,
        paddingBottom: 48,
        gap: 28,
      }}
    >
      <Rings theme={theme} width={width} height={height} />
      {hasEdges && (
        <Box style={{ height: EDGE_ROW_HEIGHT, alignItems: 'center' }}>
          <Logo card={card} color={theme.fg} height={EDGE_ROW_HEIGHT} />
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
          <Byline card={card} theme={theme} />
          <Label color={theme.fg}>{card.site}</Label>
        </Row>
      )}
    </Box>
  )
}
