import { Hono } from 'hono'
import { Box, createApp, defineTemplate, field, notFound, Picture, Text } from '../../src/index.ts'

const Line = ({ picture, children }) => (
  <Box style={{ background: 'white' }}>
    <Picture src={picture} style={{ height: 200 }} />
    <Text size={60} color="black">
      {children}
    </Text>
  </Box>
)

const offer = defineTemplate({
  fields: {
    salePrice: field.number({ min: 0, label: 'Sale price' }),
    badge: field.choice(['New', 'Sale'], { default: 'New' }),
    perks: field.list({ maxItems: 3 }),
    address: field.text(),
    photo: field.picture(),
  },
  example: { title: 'Kettle', salePrice: 49, perks: ['Quiet', '1,7 litres'] },
  render: ({ card, fields }) => (
    <Line picture={fields.photo}>
      {[card.title, card.date, fields.salePrice, fields.badge, fields.address, ...fields.perks].join(' ')}
    </Line>
  ),
})

async function rowOf(env, id) {
  const response = await fetch(`${env.DATABASE}/${id}`)
  if (response.status === 404) notFound(`There is no product ${id}.`)
  if (!response.ok) throw new Error('password=hunter2 was refused')
  return response.json()
}

const stock = (maxAge) =>
  defineTemplate({
    fields: { id: field.text({ required: true }) },
    maxAge,
    example: { id: 'example' },
    async render({ fields, env }) {
      const { name, picture } = await rowOf(env, fields.id)
      return <Line picture={picture}>{name}</Line>
    },
  })

const plain = async ({ card, env }) => <Line>{(await rowOf(env, card.title)).name}</Line>

export default new Hono().route(
  '/',
  createApp({
    gas: false,
    brand: { site: 'acme.test' },
    templates: { offer, stock: stock(), live: stock(0), brief: stock(1), plain },
  }),
)
