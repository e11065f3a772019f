/** A config with one template, `offer`, which needs a price and shows it in that colour. */
export const priceConfig = (colour) => `
import { Box, defineTemplate, field, Text } from 'gasfire'

const offer = defineTemplate({
  fields: { price: field.number({ required: true }) },
  render: ({ card, fields }) => (
    <Box style={{ background: "black", padding: 80 }}>
      <Text size={80} color="${colour}">{\`\${card.title} \${fields.price}\`}</Text>
    </Box>
  ),
})

export default { templates: { offer } }
`
