import { Box, defineTemplate, field, Masthead, Text } from 'gasfire'

/** Try it at /api/og?template=offer&title=Team+plan&price=$29&perks=Ten+seats,Support */
export const offer = defineTemplate({
  fields: {
    price: field.text({ maxLength: 20, default: 'Free' }),
    perks: field.list({ maxItems: 3, maxLength: 40 }),
  },
  example: { title: 'Team plan', price: '$29', perks: ['Ten seats', 'Support'] },
  render: ({ card, fields, theme, direction }) => (
    <Box style={{ direction, background: theme.background, padding: 72, gap: 16 }}>
      <Masthead card={card} color={theme.fg} />
      <Box style={{ flex: 1, justifyContent: 'center' }}>
        <Text bold balance size={88} minSize={40} color={theme.fg} style={{ flexShrink: 1 }}>
          {card.title}
        </Text>
        <Text bold size={128} minSize={64} maxLines={1} color={theme.accent}>
          {fields.price}
        </Text>
      </Box>
      <Text size={36} minSize={28} maxLines={1} color={theme.fg}>
        {fields.perks.join(' · ')}
      </Text>
    </Box>
  ),
})
