import type { MarkupElement } from '../../tree/markup.ts'
import type { BoxHooks, LayoutBox } from '../modules/boxes.ts'
import { resolveImageData } from '../modules/picture-tokens.ts'
import { attributeLength } from './defaults/browser-styles.ts'
import { hooked } from './hooks.ts'

/** Sizes a picture's box as a browser does: a side that is not known follows from the other. */
export function keepShape(box: LayoutBox, ratio: number, naturalWidth: number): void {
  const { width, height, minHeight, maxHeight, maxWidth } = box.style
  const isFixed = typeof height === 'number'
  // The layout's `aspectRatio` would overrule `max-width` and `max-height`, and mishandles an indefinite percentage.
  box.style.aspectRatio =
    (width === 'auto' || height === 'auto') && !isFixed && !minHeight && !maxHeight ? ratio : undefined
  box.measure = (room) => {
    const most = typeof maxWidth === 'number' ? maxWidth : maxWidth ? room : Infinity
    const wanted = isFixed
      ? height * ratio
      : Math.min(naturalWidth, typeof maxHeight === 'number' ? maxHeight * ratio : Infinity)
    const shown = Math.min(wanted, width === 'auto' ? most : room)
    // If the box has a `width`, the layout passes it as `room`.
    return { width: shown, height: (width !== 'auto' && Number.isFinite(room) ? room : shown) / ratio }
  }
}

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
  const isAuto = (side: 'width' | 'height'): boolean =>
    (props.style?.[side] ?? sides[side] ?? 'auto') === 'auto'
  const [, width, height] = resolveImageData(src)
  const onBox: BoxHooks['onBox'] = (box, style) => {
    // Satori would stretch the picture to an `aspect-ratio` before it applied `object-fit`.
    Object.assign(style, { __naturalWidth: width, __naturalHeight: height })
    if (!likeBrowser) return
    // Satori would also fix an `auto` side before `max-width` or a flexbox had changed the other.
    for (const side of ['width', 'height'] as const) if (isAuto(side)) box.style[side] = 'auto'
    keepShape(box, typeof style.aspectRatio === 'number' ? style.aspectRatio : width / height, width)
  }
  // A browser paints a picture over the background of a block that is pulled up under it.
  const isOverlapped = likeBrowser && String(props.style?.marginBottom).startsWith('-')
  const style = isOverlapped ? { position: 'relative', ...props.style } : props.style
  return hooked({ type: 'img', props: { ...props, ...sides, src, style } }, { onBox })
}
