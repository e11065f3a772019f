import type { Rect, Size } from '../../../raster/bitmap.ts'
import { boundsUnder } from '../../../raster/matrix.ts'
import type { Link } from '../../../raster/scene.ts'
import { readTransform } from '../../../svg/transform.ts'
import type { MarkupElement } from '../../tree/markup.ts'
import type { Area, BoxHooks, LayoutBox } from '../modules/boxes.ts'
import { CONTAINER_PROP } from '../modules/cascade.ts'

export const rectOf = ({ left, top, width, height }: Area): Rect => ({ x: left, y: top, width, height })

function contentSize({ layout: { width, height, padding, border } }: LayoutBox): Size {
  return {
    width: width - padding.left - padding.right - border.left - border.right,
    height: height - padding.top - padding.bottom - border.top - border.bottom,
  }
}

/** Records where one layout puts its links and what they may lead to, and how large it makes its query containers. */
export class Placements {
  readonly links: Link[] = []
  /** The first box with each `id`, or of an `<a>` with that `name`. */
  readonly anchors: Map<string, Rect> = new Map()
  /** The content box of each query container, by its number. */
  readonly containers: Map<number, Size> = new Map()

  /** The hooks that record an element, if it is a link, an anchor or a container. */
  watch({ type, props }: MarkupElement): BoxHooks | undefined {
    const [container, href] = [props[CONTAINER_PROP], type === 'a' ? props.href : undefined]
    const names = [props.id, type === 'a' && props.name].filter(Boolean).map(String)
    if (container === undefined && !href && names.length === 0) return undefined
    return {
      onPlaced: (areas, transform, _, box) => {
        if (typeof container === 'number') this.containers.set(container, contentSize(box))
        const matrix = readTransform(transform ?? '')
        for (const area of href ? areas : [])
          this.links.push({ href: String(href), rect: boundsUnder(matrix, rectOf(area)) })
        for (const name of names)
          if (areas[0] && !this.anchors.has(name))
            this.anchors.set(name, boundsUnder(matrix, rectOf(areas[0])))
      },
    }
  }
}
