import { resolveImageData } from '../../../../wasm/satori/picture-tokens.ts'
import type { MarkupElement } from '../../tree/markup.ts'
import { attributeLength } from './defaults/browser-styles.ts'
import { hooked } from './hooks.ts'

/** An `<img>` with a token for its picture. One that failed keeps the room that the design gave it. */
export function preparedImage(
  { props }: MarkupElement,
  src: string | undefined,
  likeBrowser: boolean,
): MarkupElement {
  const sides = { width: attributeLength(props.width), height: attributeLength(props.height) }
  if (!src) {
    const style = { ...(likeBrowser && { display: 'inline-block' }), ...sides, ...props.style }
    return { type: 'div', props: { style } }
  }
  const image = { type: 'img', props: { ...props, ...sides, src } }
  if (!likeBrowser) return image
  const isAuto = (side: 'width' | 'height'): boolean =>
    (props.style?.[side] ?? sides[side] ?? 'auto') === 'auto'
  const [, width, height] = resolveImageData(src)
  // Satori would fix the other side before `max-width` or a flexbox has had its say.
  return hooked(image, {
    onBox(box, { aspectRatio }) {
      if (!isAuto('width') && !isAuto('height')) return
      const ratio = typeof aspectRatio === 'number' ? aspectRatio : width / height
      for (const side of ['width', 'height'] as const) if (isAuto(side)) box.style[side] = 'auto'
      box.style.aspectRatio = ratio
      if (!isAuto('width') || !isAuto('height')) return
      const { maxHeight, maxWidth } = box.style
      const widest = Math.min(width, typeof maxHeight === 'number' ? maxHeight * ratio : Infinity)
      box.measure = (room) => ({ width: room === 0 && typeof maxWidth === 'string' ? 0 : widest, height: 0 })
    },
  })
}
