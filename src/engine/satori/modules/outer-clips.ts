// A blur spreads before the boxes around its element clip it. Satori clips first, so these move the clip outwards.
import type { ComputedStyle } from './boxes.ts'
import type { BuildXml } from './source-types.ts'

/** The attributes of a group that clips its content. */
export type Clip = Record<'clip-path' | 'mask', string | undefined>

const urlOf = (id: unknown): string | undefined => (id ? `url(#${id})` : undefined)

/** Takes the ancestors' clip off an element that has a filter, and off its children, and returns it. */
export function takeOuterClip(style: ComputedStyle, inheritable: ComputedStyle): Clip | undefined {
  if (!(style._filters as unknown[] | undefined)?.length) return undefined
  const clip = { 'clip-path': urlOf(style._inheritedClipPathId), mask: urlOf(style._inheritedMaskId) }
  for (const each of [style, inheritable]) {
    each._inheritedClipPathId = undefined
    each._inheritedMaskId = undefined
  }
  return clip
}

/** Wraps the SVG of a box's outer shadows, and that of its inner ones, in the clip. */
export function clipShadows(shadows: string[] | null, clip: Clip, buildXml: BuildXml): void {
  if (!shadows || !(clip['clip-path'] || clip.mask)) return
  for (const [index, svg] of shadows.entries()) if (svg) shadows[index] = buildXml('g', clip, svg)
}
