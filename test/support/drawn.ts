import { localResources } from '../../src/assets/folder.ts'
import { composeFrame } from '../../src/engine/compose-frame.ts'
import { frameOf } from '../../src/engine/tree/frame.ts'
import { expand } from '../../src/engine/tree/jsx.ts'
import { render } from '../../src/og.ts'
import { decoded, digest } from './images.ts'

export const SMALL = { width: 300, height: 150 }

/** A design's pixels and warnings. `boxOf` is the x, y, width and height of what has exactly that colour. */
export async function drawn(element, options) {
  const { bytes, warnings } = await render(element, { ...SMALL, ...options })
  const image = await decoded(bytes)
  function boxOf(hex) {
    const colour = Buffer.from(`${hex.slice(1)}ff`, 'hex').readUInt32LE()
    let [left, top, right, bottom] = [Infinity, Infinity, -1, -1]
    for (let at = 0; at < image.width * image.height; at++) {
      if (image.data.readUInt32LE(at * 4) !== colour) continue
      const [x, y] = [at % image.width, Math.floor(at / image.width)]
      ;[left, top, right, bottom] = [
        Math.min(left, x),
        Math.min(top, y),
        Math.max(right, x),
        Math.max(bottom, y),
      ]
    }
    return right < 0 ? undefined : [left, top, right - left + 1, bottom - top + 1]
  }
  return { ...image, warnings, boxOf, digest: digest(image.data) }
}

export const flattened = (layers) =>
  layers.flatMap((layer) => (layer.kind === 'group' ? flattened(layer.layers) : layer))

/** Each line of a design's text, from left to right. */
export async function linesIn(element, { defaults = 'vercel', width = 600, ...options } = {}) {
  const design = await expand(element)
  const frame = async (without) => frameOf(design, without, { page: defaults, ...options })
  const { scene } = await composeFrame(frame, { width, height: 600 }, localResources.pictures, localResources)
  return linesOf(flattened(scene.layers))
}

/** The same, from a scene's layers. */
export function linesOf(layers) {
  const clusters = layers
    .flatMap(({ wordings = [] }) => wordings.flatMap((wording) => wording.clusters))
    .sort((a, b) => a.x - b.x)
  return [...new Set(clusters.map(({ y }) => y))]
    .sort((a, b) => a - b)
    .map((row) =>
      clusters
        .flatMap(({ y, text }) => (y === row ? text : []))
        .join('')
        .trimEnd(),
    )
}
