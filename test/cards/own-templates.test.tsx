import { expect, test } from 'vitest'
import { localResources } from '../../src/assets/folder.ts'
import { prepareCard } from '../../src/cards/render.ts'
import { Box, Drawing, Text } from '../../src/index.ts'
import { cardOf, requestOf } from '../support/cards.ts'
import { decoded } from '../support/images.ts'

const draw = (own, parameters) =>
  cardOf({ title: 'Hello', template: 'own', ...parameters }, { templates: { own } })

test('a template of plain HTML is drawn by Satori, with fallback fonts and emoji', async () => {
  const own = ({ card }) => (
    <div style={{ display: 'flex', width: '100%', background: '#00f', color: '#fff', fontSize: 200 }}>
      {card.title}
    </div>
  )
  const colours = async (title) =>
    new Set(new Uint32Array(new Uint8Array((await decoded(await draw(own, { title }))).data).buffer))
  expect([...(await colours('中'))]).toEqual(expect.arrayContaining([0xffff0000, 0xffffffff]))
  expect(await colours('🔥')).toContain(0xff0c90f4)
})

test("the user's text is no markup in an SVG card", async () => {
  const own = ({ card }) => (
    <Box>
      <Text size={40} color="red">
        {card.title}
      </Text>
      <Drawing style={{ height: 99 }}>
        <div>{card.title}</div>
      </Drawing>
    </Box>
  )
  const svg = Buffer.from(await draw(own, { title: '"><script>alert(1)</script>', format: 'svg' })).toString()
  expect(svg).toMatch(/^<svg.*<path/)
  expect(svg).not.toMatch(/script|alert/)
})

test.each([
  [
    () => (
      <Text size={20} color="nope">
        a
      </Text>
    ),
    '<Text> needs a CSS color, not "nope".',
  ],
  [() => <Box style={{ alignItems: 'middle' }} />, /Invalid value for CSS property "alignItems".*"middle"/],
])('mistake %# in a template is named, and the next card is drawn', async (own, message) => {
  await expect(draw(own)).rejects.toThrow(message)
  expect((await decoded(await cardOf({ title: 'Next' }))).width).toBe(1200)
})

test('a changed design is another card, and a parameter that the design does not show is not', async () => {
  const identity = (background, parameters) =>
    prepareCard(
      requestOf(
        { title: 'a', template: 'own', ...parameters },
        { templates: { own: () => <Box style={{ background }} /> } },
      ),
      localResources,
    ).identity()
  expect(await identity('red')).not.toBe(await identity('blue'))
  expect(await identity('red')).toBe(await identity('red', { author: 'unseen' }))
})
