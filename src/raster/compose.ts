import { pixelsOf, type Rect, rowsOf } from './bitmap.ts'
import { isOpaque, pixelOf } from './blend.ts'
import type { Band, Composed } from './composed.ts'
import { hidesAllOf, keyOf, shortKey, textRects } from './layer-facts.ts'
import { paintLayers } from './paint/layers.ts'
import { surfaceOn } from './paint/surface.ts'
import { intersection, isEmpty } from './rect.ts'
import type { Layer, Scene } from './scene.ts'
import { scratch } from './scratch.ts'

/** Bands start on multiples of this, so that different cards have the same ones, and their bytes are aligned. */
const BAND_STEP = 8
/** A lower band saves less than splitting the image costs. */
const LOWEST_BARE_BAND = 40

/** It keeps enough for a 1200x630 card. Larger ones are rare, and not worth holding memory for. */
const canvasMemory = scratch(3 * 2 ** 20)

/** The rows with text, and the bare ones between them. */
function bandsOf({ width, height }: Scene, layers: readonly Layer[]): Band[] {
  const bands: Band[] = []
  let [inkFrom, inkTo] = [0, 0]
  const bareUntil = (row: number): void => {
    if (row - inkTo < LOWEST_BARE_BAND) return
    const rect = { x: 0, y: inkTo, width, height: row - inkTo }
    const keys = layers.filter((layer) => !isEmpty(intersection(layer.rect, rect))).map(keyOf)
    bands.push(
      { from: inkFrom, to: inkTo },
      { from: inkTo, to: row, key: `${width} ${inkTo} ${row} ${shortKey(keys.join('\n'))}` },
    )
    inkFrom = row
  }
  for (const { y, height: rows } of layers.flatMap(textRects).sort((a, b) => a.y - b.y)) {
    bareUntil(Math.min(height, Math.floor(y / BAND_STEP) * BAND_STEP))
    inkTo = Math.max(inkTo, inkFrom, Math.min(height, Math.ceil((y + rows) / BAND_STEP) * BAND_STEP))
  }
  bareUntil(height)
  return [...bands, { from: inkFrom, to: height }].filter(({ from, to }) => from < to)
}

export function compose(scene: Scene): Composed {
  const { width, height } = scene
  const canvas: Rect = { x: 0, y: 0, width, height }
  const whole = { width, height, data: canvasMemory(width * height * 4) }
  const all: Layer[] = scene.transparent
    ? scene.layers
    : [{ kind: 'fill', rect: canvas, colour: '#ffffff' }, ...scene.layers]
  const lowest = all.findLastIndex((layer) => hidesAllOf(layer, canvas))
  const layers = all.slice(Math.max(0, lowest))
  const bands = bandsOf(scene, layers)

  const unpainted = new Set(bands)
  const pixels = (wanted?: Band) => {
    for (const band of wanted ? [wanted] : bands) {
      if (!unpainted.delete(band)) continue
      const rows = pixelsOf(rowsOf(whole, band))
      if (lowest < 0) rows.fill(0)
      paintLayers(surfaceOn(rows, { x: 0, y: band.from, width, height: band.to - band.from }), layers)
    }
    return wanted ? rowsOf(whole, wanted) : whole
  }
  const backdrop = all[lowest]
  return {
    width,
    height,
    bands,
    pixels,
    opaque: lowest >= 0 || isOpaque(pixels()),
    flat: backdrop?.kind === 'fill' ? pixelOf(backdrop.colour) : undefined,
  }
}
