// https://drafts.csswg.org/css-images/#sizing
import { areaOf, clipped, insetsOf, isEmpty, isRounded, outlineOf, type PaintedBox } from './box-shapes.ts'
import { pictureSvg } from './css-image.ts'
import { positionIn, type Size } from './lengths.ts'

function fittedSize(fit: unknown, natural: Size, room: Size): Size {
  const scales = [room.width / natural.width, room.height / natural.height]
  const byFit: Record<string, number> = {
    contain: Math.min(...scales),
    cover: Math.max(...scales),
    'scale-down': Math.min(1, ...scales),
    none: 1,
  }
  const scale = byFit[String(fit)]
  return scale ? { width: natural.width * scale, height: natural.height * scale } : room
}

/** The picture of an `<img>`, or an inline `<svg>` with its `preserveAspectRatio`, in the content box. */
export function replacedContentSvg(box: PaintedBox, src: string, aspect: string | undefined): string {
  const { style } = box
  const content = areaOf(box, 'content-box')
  if (isEmpty(content)) return ''
  const natural = { width: Number(style.__naturalWidth), height: Number(style.__naturalHeight) }
  const { width, height } = aspect ? content : fittedSize(style.objectFit, natural, content)
  const room = { width: content.width - width, height: content.height - height }
  const [x, y] = aspect ? [0, 0] : positionIn(room, String(style.objectPosition ?? 'center'), style)
  const picture = pictureSvg(
    src,
    { left: content.left + x, top: content.top + y, width, height },
    style,
    aspect,
  )
  const overflows = Math.min(x, y, room.width - x, room.height - y) < 0
  return overflows || isRounded(box)
    ? clipped(`content-${box.id}`, outlineOf(box, insetsOf(box, 'content-box')), picture)
    : picture
}
