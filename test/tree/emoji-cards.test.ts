import { expect, test } from 'vitest'
import { localResources } from '../../src/assets/folder.ts'
import { prepareCard } from '../../src/cards/render.ts'
import { defineTemplate, Text } from '../../src/kit.ts'
import { requestOf, sceneOf } from '../support/cards.ts'
import { noto, setOf } from './emoji-sets.ts'
import { h } from './markup.ts'

test("a template's set wins over the config's, and each has a key of its own", async () => {
  const own = defineTemplate({
    emoji: setOf('tan'),
    render: () => h(Text, { size: 48, color: 'black' }, '🔥'),
  })
  const options = (emoji) => ({ emoji, templates: { own } })
  const svgOf = async (template) =>
    (await sceneOf({ title: '🔥', template }, options(setOf('red')))).layers.find(({ svg }) => svg).svg
  expect(await svgOf('minimal')).toContain('fill="red"')
  expect(await svgOf('own')).toContain('fill="tan"')

  const keyOf = (emoji) => prepareCard(requestOf({ title: '🔥' }, options(emoji)), localResources).identity()
  const keys = await Promise.all([undefined, setOf('red'), setOf('red'), setOf('tan'), noto].map(keyOf))
  expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 1, 1, 3, 4])
  expect(keys[4].length).toBeLessThan(5000)
})
