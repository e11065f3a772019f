import { bytesAt } from '../../wasm/kernels.ts'
import type { Rect } from './bitmap.ts'
import { pixelOf } from './blend.ts'
import { type Band, Composed, slabsOf } from './composed.ts'
import { hidesAllOf, keyOf, pixelsDrawnAhead, shortKey, textRects } from './layer-facts.ts'
import { SPARE_BYTES } from './paint/kept-pixels.ts'
import { paintLayers } from './paint/layers.ts'
import { surfaceOn } from './paint/surface.ts'
import { intersection, isEmpty } from './rect.ts'
import type { Layer, Scene } from './scene.ts'

/** Bands start on multiples of this, so that different cards have the same ones. */
const BAND_STEP = 8
/** A lower band saves less than splitting the image costs. */
const LOWEST_BARE_BAND = 40

/** The rows with text, and the bare ones between them. */
function bandsOf(scene: Scene, layers: readonly Layer[]): Band[] {
  const { width, height } = scene
  const keyed = ({ from, to }: Band): Band => {
    const rect = { x: 0, y: from, width, height: to - from }
    const keys = layers.filter((layer) => !isEmpty(intersection(layer.rect, rect))).map(keyOf)
    return { from, to, key: `${width} ${from} ${to} ${shortKey(keys.join('\n'))}` }
  }
  const bands: Band[] = []
  let [inkFrom, inkTo] = [0, 0]
  const bareUntil = (row: number): void => {
    if (row - inkTo < LOWEST_BARE_BAND) return
    bands.push(
      ...slabsOf(scene, { from: inkFrom, to: inkTo }),
      ...slabsOf(scene, { from: inkTo, to: row }).map(keyed),
    )
    inkFrom = row
  }
  for (const { y, height: rows } of layers.flatMap(textRects).sort((a, b) => a.y - b.y)) {
    bareUntil(Math.min(height, Math.floor(y / BAND_STEP) * BAND_STEP))
    inkTo = Math.max(inkTo, inkFrom, Math.min(height, Math.ceil((y + rows) / BAND_STEP) * BAND_STEP))
  }
  bareUntil(height)
  return [...bands, ...slabsOf(scene, { from: inkFrom, to: height })]
}

export function compose(scene: Scene): Composed {
  const { width, height } = scene
  const canvas: Rect = { x: 0, y: 0, width, height }
  const all: Layer[] = scene.transparent
    ? scene.layers
    : [{ kind: 'fill', rect: canvas, colour: '#ffffff' }, ...scene.layers]
  const lowest = all.findLastIndex((layer) => hidesAllOf(layer, canvas))
  const layers = all.slice(Math.max(0, lowest))
  const paint = (at: number, { from, to }: Band): void => {
    if (lowest < 0) bytesAt(at, (to - from) * width * 4).fill(0)
    paintLayers(surfaceOn(at, { x: 0, y: from, width, height: to - from }), layers)
  }
  // Pixels that cannot be held from one band to the next are drawn again for each, so there are then as few as can be.
  const bands = pixelsDrawnAhead(layers) * 4 > SPARE_BYTES ? slabsOf(scene) : bandsOf(scene, layers)
  const composed = new Composed(scene, bands, paint, lowest >= 0 || undefined)
  const backdrop = all[lowest]
  if (backdrop?.kind === 'fill') composed.flat = pixelOf(backdrop.colour)
  return composed
}
