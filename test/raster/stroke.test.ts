import { expect, test } from 'vitest'
import { inlineFigures } from '../../src/engine/satori/svg/inline.ts'
import { IDENTITY } from '../../src/raster/matrix.ts'
import { painted } from '../../src/raster/paint/layers.ts'
import { rasterise } from '../../src/raster/rasterise.ts'
import { gap } from '../html/plain-render.ts'

const rect = { x: 0, y: 0, width: 120, height: 120 }
const svgOf = (figure, pen) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="120" height="120" viewBox="0 0 24 24" fill="none" stroke="#000" ${pen}><rect width="24" height="24" fill="#fff" stroke="none"/>${figure}</svg>`

async function ours(svg) {
  const layers = await inlineFigures(svg).figures(rect, { matrix: IDENTITY, window: rect, limit: rect })
  expect(layers.filter(({ kind }) => kind === 'vector')).toEqual([])
  return painted(layers, rect).data
}

const FIGURES = [
  '<line x1="3" y1="5" x2="20" y2="18"/>',
  '<polyline points="3,20 8,4 12,20 13,6 21,12"/>',
  '<polygon points="4,4 20,7 6,20"/>',
  '<rect x="4" y="5" width="16" height="13"/>',
  '<path d="M4 4h6v6zM14 4h6v6M4 15h6v6zl3 6"/>',
  '<path d="M3 19C3 2 21 2 12 12S21 22 21 6"/>',
  '<path d="M6 5h12a.5.5 0 0 1 .5.5v12q0 2-2 2H6"/>',
  '<path d="M6 12h.01M12 12h.01M18 6v12"/>',
  '<circle cx="12" cy="12" r="8"/>',
  '<path d="M5 8h14v8" transform="rotate(20 12 12) scale(1 .6)"/>',
]
const PENS = [
  'stroke-width="0.4"',
  'stroke-width="2"',
  'stroke-width="3" stroke-linecap="round" stroke-linejoin="round" stroke-opacity="0.5"',
  'stroke-width="3" stroke-linecap="square" stroke-linejoin="bevel"',
  'stroke-width="1.5" stroke-miterlimit="12"',
  'stroke-width="1" stroke-dasharray="3 1.3 1" stroke-dashoffset="-1.7"',
  'stroke-width="2" stroke-dasharray="0 3.1" stroke-linecap="round"',
]

test.each(PENS)('strokes with %s are drawn as resvg draws them', async (pen) => {
  for (const figure of FIGURES) {
    const svg = svgOf(figure, pen)
    const { mean, largest } = await gap(await ours(svg), rasterise(svg).data, rect)
    expect.soft(mean, figure).toBeLessThan(1.5)
    expect.soft(largest, figure).toBeLessThan(50)
  }
})

test('dashes that are too many to see make a solid line', async () => {
  const line = (pen) => ours(svgOf(FIGURES[0], pen))
  expect(await line('stroke-dasharray="1e-9"')).toEqual(await line('stroke-dasharray="0"'))
})
