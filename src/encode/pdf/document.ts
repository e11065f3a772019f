import type { Scene } from '../../raster/scene.ts'
import { linkAnnotation } from './links.ts'
import { numbers, Objects } from './objects.ts'
import { pageOperators } from './page.ts'
import { Resources } from './resources.ts'

/** As in CSS, there are 96 pixels and 72 points to an inch. */
const POINTS_A_PIXEL = 0.75

/** A page for each scene. The same scenes give the same bytes. */
export function encodePdf(scenes: readonly Scene[]): Uint8Array {
  const objects = new Objects()
  const [resources, tree] = [new Resources(objects), objects.reserve()]
  const pages = scenes.map(({ width, height, layers, links = [], scale = 1 }) => {
    const points = POINTS_A_PIXEL / scale
    const [right, top] = [width * points, height * points]
    const fromTheTop = numbers([points, 0, 0, -points, 0, top], 6)
    const contents = objects.stream('', `${fromTheTop} cm\n${pageOperators(layers, resources)}`)
    const page = `/MediaBox[0 0 ${numbers([right, top])}]/Group<</S/Transparency/CS/DeviceRGB>>`
    const annotations = links
      .flatMap((link) => linkAnnotation(link, height, points) ?? [])
      .map((annotation) => objects.add(annotation))
    const annotated = annotations.length > 0 ? `/Annots[${annotations.join(' ')}]` : ''
    return objects.add(
      `<</Type/Page/Parent ${tree}${page}${annotated}/Resources ${resources.reference}/Contents ${contents}>>`,
    )
  })
  resources.write()
  objects.add(`<</Type/Pages/Count ${pages.length}/Kids[${pages.join(' ')}]>>`, tree)
  return objects.file(objects.add(`<</Type/Catalog/Pages ${tree}>>`))
}
