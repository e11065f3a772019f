import { type Destination, type Page, placedPages } from '../pages.ts'
import { addressAction, linkAnnotation } from './links.ts'
import { numbers, Objects } from './objects.ts'
import { pageOperators } from './page.ts'
import { Resources } from './resources.ts'

/** As in CSS, there are 96 pixels and 72 points to an inch. */
const POINTS_A_PIXEL = 0.75

/** Each design's pages, in order. The same designs give the same bytes. */
export function encodePdf(designs: readonly Page[]): Uint8Array {
  const objects = new Objects()
  const [resources, tree] = [new Resources(objects), objects.reserve()]
  const placed = placedPages(designs)
  const pages = placed.map(() => objects.reserve())

  /** What makes a link go to a point in this file, at the reader's own zoom. */
  function jumpTo({ page, x, y }: Destination): string {
    const { height, scale = 1 } = placed[page]!.scene
    const point = [x, height - y].map((length) => (length * POINTS_A_PIXEL) / scale)
    return `/Dest[${pages[page]}/XYZ ${numbers(point)} null]`
  }

  for (const [at, { scene, destinationOf }] of placed.entries()) {
    const { width, height, layers, links = [], scale = 1 } = scene
    const points = POINTS_A_PIXEL / scale
    const [right, top] = [width * points, height * points]
    const fromTheTop = numbers([points, 0, 0, -points, 0, top], 6)
    const contents = objects.stream('', `${fromTheTop} cm\n${pageOperators(layers, resources)}`)
    const page = `/MediaBox[0 0 ${numbers([right, top])}]/Group<</S/Transparency/CS/DeviceRGB>>`
    const annotations = links.flatMap(({ rect, href }) => {
      const destination = destinationOf(href)
      const action = destination ? jumpTo(destination) : addressAction(href)
      return action ? objects.add(linkAnnotation(rect, action, height, points)) : []
    })
    const annotated = annotations.length > 0 ? `/Annots[${annotations.join(' ')}]` : ''
    objects.add(
      `<</Type/Page/Parent ${tree}${page}${annotated}/Resources ${resources.reference}/Contents ${contents}>>`,
      pages[at],
    )
  }
  resources.write()
  objects.add(`<</Type/Pages/Count ${pages.length}/Kids[${pages.join(' ')}]>>`, tree)
  return objects.file(objects.add(`<</Type/Catalog/Pages ${tree}>>`))
}
