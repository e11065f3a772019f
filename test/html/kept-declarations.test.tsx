// Declarations are read once for many cards, so no card may leave its mark on the next.
import { expect, test } from 'vitest'
import { drawn } from '../support/drawn.ts'

const [RED, TEAL] = ['#ff0000', '#008080']
const inBox = (outer, inner) =>
  drawn(
    <div style={{ display: 'flex', ...outer }}>
      <div style={{ width: 20, height: 20, background: RED, ...inner }} />
    </div>,
  )

test('the same declaration takes each card its own colour', async () => {
  for (const color of [RED, TEAL, RED])
    expect((await inBox({ color }, { background: 'currentColor' })).boxOf(color)).toEqual([0, 0, 20, 20])
})

test('and its own font size', async () => {
  for (const fontSize of [10, 30, 10]) {
    const { boxOf } = await inBox({ fontSize }, { width: '2em', transform: 'translateX(1em)' })
    expect(boxOf(RED)).toEqual([fontSize, 0, 2 * fontSize, 20])
  }
})

test('a value that cannot be read is named on every card', async () => {
  for (let card = 0; card < 2; card++) {
    const { warnings } = await drawn(<div style={{ border: '1px wobbly red' }} />, { defaults: 'browser' })
    expect(warnings.join()).toContain('wobbly')
  }
})
