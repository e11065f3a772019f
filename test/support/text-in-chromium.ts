import { directionOf, visualOrder } from '../../src/engine/text/direction.ts'
import { shapeLetters } from '../../src/engine/text/shaping/lone-text.ts'
import { svgPath } from '../../src/raster/outline.ts'

/** One line of letters as SVG paths, each with its place and scale in ems. */
function pathsOf(letters, direction) {
  const paths = []
  let width = 0
  for (const { glyphs, advance } of visualOrder(shapeLetters(letters, direction))) {
    for (const { outline, x, y } of glyphs)
      paths.push({ path: svgPath(outline), x: width + x, y, scale: 1 / outline.unitsPerEm })
    width += advance
  }
  return { paths, width }
}

/** Runs in the page. */
function compare({ text, font, direction, paths, width }) {
  const SIZE = 64
  const inkOf = (draw) => {
    const canvas = new OffscreenCanvas(Math.ceil((width + 2) * SIZE), SIZE * 3)
    const context = canvas.getContext('2d', { willReadFrequently: true })
    context.translate(SIZE, SIZE * 1.75)
    const result = draw(context)
    return { result, data: context.getImageData(0, 0, canvas.width, canvas.height).data }
  }
  const theirs = inkOf((context) => {
    Object.assign(context, { font: font.replace('SIZE', `${SIZE}px`), direction, textAlign: 'left' })
    context.textRendering = 'geometricPrecision'
    context.fillText(text, 0, 0)
    return context.measureText(text).width / SIZE
  })
  const ours = inkOf((context) => {
    const all = new Path2D()
    for (const { path, x, y, scale } of paths)
      all.addPath(new Path2D(path), new DOMMatrix([scale * SIZE, 0, 0, scale * SIZE, x * SIZE, y * SIZE]))
    context.fill(all)
  })
  let wrongPixels = 0
  // Chromium moves a glyph by up to half a pixel, which changes no pixel by this much.
  for (let at = 3; at < ours.data.length; at += 4)
    if (Math.abs(ours.data[at] - theirs.data[at]) > 215) wrongPixels++
  return { wrongPixels, widthError: Math.abs(theirs.result - width) }
}

export const addFont = (page, family, bytes, descriptors = {}) =>
  page.evaluate(
    async ([family, base64, descriptors]) => {
      const data = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))
      document.fonts.add(await new FontFace(family, data, descriptors).load())
    },
    [family, Buffer.from(bytes).toString('base64'), descriptors],
  )

/** How our drawing of `letters` differs from Chromium's of their text. `font` is CSS's, with SIZE for its size. */
export function againstChromium(page, letters, font) {
  const text = letters.map((letter) => letter.text).join('')
  const direction = directionOf(text)
  return page.evaluate(compare, { text, font, direction, ...pathsOf(letters, direction) })
}
