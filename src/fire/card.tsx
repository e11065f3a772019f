import type { JSXNode } from 'satori/jsx'
import type { Template } from '../cards/template.ts'
import { isTall, Label, MARGIN, Row, Title } from '../cards/templates/parts.tsx'
import type { Theme } from '../cards/themes.ts'
import { Box, Drawing, Text } from '../engine/tree/elements.ts'
import { mixColours } from '../raster/colour.ts'
import { distanceToNextTier, grouped, rankOf } from './standing.ts'
import { type Tier, tierOf, tiers } from './tiers.ts'

export interface FireFacts {
  /** The fire, as SVG. */
  svg: string
  /** Absent when it could not be counted. */
  gas: bigint | undefined
}

function Ladder({ reached, theme }: { reached: Tier; theme: Theme }): JSXNode {
  return (
    <Row style={{ gap: 8, marginTop: 22, marginBottom: 6 }}>
      {tiers.map(({ level, middle }) => (
        <Box
          style={{
            flex: 1,
            height: 14,
            background: level <= reached.level ? middle : mixColours(theme.bg, theme.fg, 0.14),
          }}
        />
      ))}
    </Row>
  )
}

/** An address's fire and standing. The card's title is the short address. */
export function fireTemplate({ svg, gas }: FireFacts): Template {
  return ({ card, theme, width, height }) => {
    const tall = isTall(width, height)
    const side = tall ? Math.min(height - 580, 1000) : 480
    const tier = tierOf(gas ?? 0n)
    return (
      <Box
        style={{
          background: theme.background,
          flexDirection: tall ? 'column' : 'row',
          justifyContent: 'center',
          padding: MARGIN,
          paddingLeft: tall ? MARGIN : 36,
          paddingTop: 56,
          paddingBottom: 56,
          gap: 24,
        }}
      >
        <Drawing style={{ width: side, height: side, alignSelf: 'center' }}>
          <img alt="" width={side} height={side} src={`data:image/svg+xml;base64,${btoa(svg)}`} />
        </Drawing>
        <Box style={{ flex: tall ? undefined : 1, justifyContent: 'center', gap: 8 }}>
          <Text bold size={38} color={theme.accent}>
            {gas === undefined ? 'Not counted yet' : rankOf(tier)}
          </Text>
          <Title size={112} minSize={28} maxLines={1} color={theme.fg}>
            {gas === undefined ? card.title : grouped(gas)}
          </Title>
          {gas !== undefined && (
            <>
              <Label size={34} minSize={28} color={theme.fg}>
                gas used by {card.title}
              </Label>
              <Ladder reached={tier} theme={theme} />
              <Label minSize={26} color={theme.muted}>
                {distanceToNextTier(gas)}
              </Label>
            </>
          )}
          <Label bold color={theme.muted} style={{ marginTop: 36 }}>
            {card.site}
          </Label>
        </Box>
      </Box>
    )
  }
}
