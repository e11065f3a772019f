import { type Destination, type Page, placedPages } from '../pages.ts'
import { addressAction, linkAnnotation } from './links.ts'
import { numbers, Objects } from './objects.ts'
import { pageOperators } from './page.ts'
import { Resources } from './resources.ts'

/** As in CSS, there are 96 pixels and 72 points to an inch. */
const POINTS_A_PIXEL = 0.75

/** A page whose drawing is written already, with what its links still need. */
interface WrittenPage extends Page {
  contents: string
  following?: readonly WrittenPage[]
}

/** A PDF that is given its designs one by one, and keeps none of their layers. The same designs give the same bytes. */
export class PdfDocument {
  readonly #objects = new Objects()
  readonly #resources = new Resources(this.#objects)
  readonly #designs: WrittenPage[] = []

  #written({ width, height, layers, links, anchors, following, scale = 1 }: Page): WrittenPage {
    const points = POINTS_A_PIXEL / scale
    const fromTheTop = numbers([points, 0, 0, -points, 0, height * points], 6)
    const contents = this.#objects.stream('', `${fromTheTop} cm\n${pageOperators(layers, this.#resources)}`)
    const page = { width, height, scale, links, anchors, contents, layers: [] }
    return { ...page, following: following?.map((next) => this.#written(next)) }
  }

  /** Adds a design's pages. */
  add(design: Page): void {
    this.#designs.push(this.#written(design))
  }

  /** The file's bytes. Only now are links written, since one may lead to a later page. */
  finish(): Uint8Array {
    const [objects, resources] = [this.#objects, this.#resources]
    const tree = objects.reserve()
    const placed = placedPages(this.#designs)
    const pages = placed.map(() => objects.reserve())

    /** What makes a link go to a point in this file, at the reader's own zoom. */
    function jumpTo({ page, x, y }: Destination): string {
      const { height, scale = 1 } = placed[page]!.scene
      const point = [x, height - y].map((length) => (length * POINTS_A_PIXEL) / scale)
      return `/Dest[${pages[page]}/XYZ ${numbers(point)} null]`
    }

    for (const [at, { scene, destinationOf }] of placed.entries()) {
      const { width, height, contents, links = [], scale = 1 } = scene as WrittenPage
      const points = POINTS_A_PIXEL / scale
      const box = numbers([width * points, height * points])
      const page = `/MediaBox[0 0 ${box}]/Group<</S/Transparency/CS/DeviceRGB>>`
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
}

/** Each design's pages, in order. */
export function encodePdf(designs: readonly Page[]): Uint8Array {
  const document = new PdfDocument()
  for (const design of designs) document.add(design)
  return document.finish()
}
