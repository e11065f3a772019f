// Each layer of a background has its own `background-clip`, which is how a border is given a gradient.
import type { Area, ComputedStyle } from './boxes.ts'

/** From Satori's builder/background-image.ts and builder/border-radius.ts. */
interface Geometry {
  getBoxArea(box: Area, style: ComputedStyle, name: string): Area
  radius(box: Area, style: ComputedStyle, sides: undefined, fullCorners: false, inset: number[]): string
}

/** Whether the layers of a `background` shorthand need a list of clips. Satori keeps only the last layer's. */
export function hasSeveralClips(layers: readonly { clip: string }[]): boolean {
  const last = layers.at(-1)!.clip
  return last !== 'text' && layers.some(({ clip }) => clip !== last)
}

/** The path that one layer fills, if it has a clip of its own that is smaller than the border box. */
export function layerOutline(
  box: Area,
  style: ComputedStyle,
  clip: string,
  { getBoxArea, radius }: Geometry,
): string | undefined {
  if (!String(style.backgroundClip).includes(',') || !/padding|content/.test(clip)) return undefined
  const { left, top, width, height } = getBoxArea(box, style, clip)
  const [right, bottom] = [box.left + box.width - left - width, box.top + box.height - top - height]
  const rounded = radius(box, style, undefined, false, [top - box.top, right, bottom, left - box.left])
  return rounded || `M${left},${top}h${width}v${height}h${-width}z`
}
