import { expect, test } from 'vitest'
import { render } from '../../src/og.ts'
import { decoded } from '../support/images.ts'

test.each(['borderTop', 'borderBottom', 'borderLeft', 'borderRight'])(
  'a dashed %s of 1px is drawn, within its box',
  async (side) => {
    const isLevel = /Top|Bottom/.test(side)
    const style = {
      margin: 10,
      [isLevel ? 'width' : 'height']: 60,
      alignSelf: 'flex-start',
      [side]: '1px dashed black',
    }
    const { data } = await decoded(
      (
        await render(
          { type: 'div', props: { children: { type: 'div', props: { style } } } },
          { width: 80, height: 80 },
        )
      ).bytes,
    )
    const inked = Array.from({ length: 80 * 80 }, (_, at) => at).filter((at) => data[at * 4 + 3] > 100)
    expect(new Set(inked.map((at) => (isLevel ? Math.floor(at / 80) : at % 80)))).toEqual(new Set([10]))
    expect(inked.length).toBeGreaterThan(20)
    expect(inked.length).toBeLessThan(50)
  },
)
