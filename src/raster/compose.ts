import { createHash } from 'node:crypto'
import { shelf } from '../isolate-cache.ts'
import { type Bitmap, pixelsOf, rowsOf } from './bitmap.ts'
import { type Canvas, drawBitmap, fill, isOpaque, pixelOf } from './blend.ts'
import type { Band, Composed } from './composed.ts'
import { drawGlyphs } from './paint/glyphs.ts'
import { rasterise } from './rasterise.ts'
import type { Layer, Scene } from './scene.ts'
import { scratch } from './scratch.ts'

/** Bands start on multiples of this, so that different cards have the same ones, and their bytes are aligned. */
const BAND_STEP = 8
/** A lower band saves less than splitting the image costs. */
const LOWEST_BARE_BAND = 40

const vectors = shelf<Bitmap & { id: string }>('vector ', ({ data }) => data.length)
const canvasMemory = scratch()

function bitmapOf(svg: string): Bitmap & { id: string } {
  return (
    vectors.get(svg) ??
    vectors.put(svg, { ...rasterise(svg), id: createHash('sha256').update(svg).digest('base64') })
  )
}

function paint(canvas: Canvas, layer: Layer): void {
  const { x, y } = layer.rect
  if (layer.kind === 'fill') fill(canvas, layer.rect, layer.colour)
  else if (layer.kind === 'vector') drawBitmap(canvas, bitmapOf(layer.svg), x, y, layer.opacity)
  else if (layer.kind === 'pixels') drawBitmap(canvas, layer.bitmap, x, y, layer.opacity)
  else drawGlyphs(canvas, layer)
}

/** A name for the layer's pixels, if it is a colour or drawing that hides everything below it. */
function backdropName(layer: Layer, { width, height }: Scene): string | undefined {
  const { rect } = layer
  if (rect.x !== 0 || rect.y !== 0 || rect.width !== width || rect.height !== height) return undefined
  if (layer.kind === 'fill') return `${layer.colour} ${width}`
  const bitmap = layer.kind === 'vector' && layer.opacity === 1 ? bitmapOf(layer.svg) : undefined
  return bitmap && isOpaque(bitmap) ? bitmap.id : undefined
}

function bandsOf(height: number, over: readonly Layer[], backdrop: string | undefined): Band[] {
  const bands: Band[] = []
  let [inkFrom, inkTo] = [0, 0]
  const bareUntil = (row: number): void => {
    if (row - inkTo < LOWEST_BARE_BAND) return
    bands.push({ from: inkFrom, to: inkTo }, { from: inkTo, to: row, backdrop })
    inkFrom = row
  }
  for (const { y, height: rows } of over.map(({ rect }) => rect).sort((a, b) => a.y - b.y)) {
    bareUntil(Math.min(height, Math.floor(y / BAND_STEP) * BAND_STEP))
    inkTo = Math.max(inkTo, inkFrom, Math.min(height, Math.ceil((y + rows) / BAND_STEP) * BAND_STEP))
  }
  bareUntil(height)
  return [...bands, { from: inkFrom, to: height }].filter(({ from, to }) => from < to)
}

/** Paints a scene on white. */
export function compose(scene: Scene): Composed {
  const { width, height } = scene
  const whole = { width, height, data: canvasMemory(width * height * 4) }
  const canvasOf = (bitmap: Bitmap): Canvas => ({ width, height: bitmap.height, pixels: pixelsOf(bitmap) })
  const layers: Layer[] = [
    { kind: 'fill', rect: { x: 0, y: 0, width, height }, colour: '#ffffff' },
    ...scene.layers,
  ]
  const [backdrop, ...over] = layers.slice(layers.findLastIndex((layer) => backdropName(layer, scene))) as [
    Layer,
    ...Layer[],
  ]
  const bands = bandsOf(height, over, backdropName(backdrop, scene))

  const unpainted = new Set(bands)
  const paintBackdrop = (band: Band): void => {
    if (unpainted.delete(band))
      paint(canvasOf(rowsOf(whole, band)), { ...backdrop, rect: { ...backdrop.rect, y: -band.from } })
  }
  bands.filter((band) => !band.backdrop).forEach(paintBackdrop)
  for (const layer of over) paint(canvasOf(whole), layer)
  return {
    width,
    height,
    bands,
    flat: backdrop.kind === 'fill' ? pixelOf(backdrop.colour) : undefined,
    pixels(band) {
      for (const wanted of band ? [band] : bands) paintBackdrop(wanted)
      return band ? rowsOf(whole, band) : whole
    },
  }
}
