// An element is blurred, or put in perspective, before the boxes around it clip it. Satori clips first.
import type { ComputedStyle } from './boxes.ts'

/** The attributes of a group that clips its content. */
export type Clip = Record<'clip-path' | 'mask', string | undefined>

const urlOf = (id: unknown): string | undefined => (id ? `url(#${id})` : undefined)

/** Perspective comes from an element's own transform, from its parent, or from further up a 3D rendering context. */
function mayBeProjected({ transform }: ComputedStyle, parent: ComputedStyle): boolean {
  if (!transform || transform === parent.transform) return false
  return (
    typeof parent.perspective === 'number' ||
    parent.transformStyle === 'preserve-3d' ||
    (transform as { name: string }[]).some(({ name }) => name === 'perspective' || name === 'matrix3d')
  )
}

/** Takes the ancestors' clip off such an element, and off its children, and returns it. */
export function takeOuterClip(
  style: ComputedStyle,
  inheritable: ComputedStyle,
  parent: ComputedStyle,
): Clip | undefined {
  if (!(style._filters as unknown[] | undefined)?.length && !mayBeProjected(style, parent)) return undefined
  const clip = { 'clip-path': urlOf(style._inheritedClipPathId), mask: urlOf(style._inheritedMaskId) }
  for (const each of [style, inheritable]) {
    each._inheritedClipPathId = undefined
    each._inheritedMaskId = undefined
  }
  return clip
}
