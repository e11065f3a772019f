import { unescape as percentDecode } from 'node:querystring'
import type { Rect } from '../raster/bitmap.ts'
import type { Scene } from '../raster/scene.ts'

/** A scene, with what only a PDF keeps of it. */
export interface Page extends Scene {
  /** Where the element with each `id` lies. */
  anchors?: ReadonlyMap<string, Rect>
  /** The pages that its design goes on to, after forced breaks. */
  following?: readonly Page[]
}

/** A point that a link within the file leads to. `page` counts from 0. */
export interface Destination {
  page: number
  x: number
  y: number
}

export interface PlacedPage {
  scene: Page
  /** Where an `href` such as `#menu` leads, if to anywhere. */
  destinationOf(href: string): Destination | undefined
}

/** Every page of these designs. Each design may use the same ids, so a link looks in its own design first. */
export function placedPages(designs: readonly Page[]): PlacedPage[] {
  const pages: PlacedPage[] = []
  const inFile = new Map<string, Destination>()
  for (const design of designs) {
    const inDesign = new Map<string, Destination>()
    function destinationOf(href: string): Destination | undefined {
      const fragment = /^\s*#(.*?)\s*$/s.exec(href)?.[1]
      if (fragment === undefined) return undefined
      const names = [fragment, percentDecode(fragment)]
      const found = [inDesign, inFile].flatMap((known) => names.flatMap((name) => known.get(name) ?? []))
      return found[0] ?? (/^(?:top)?$/i.test(fragment) ? { page: 0, x: 0, y: 0 } : undefined)
    }
    for (const scene of [design, ...(design.following ?? [])]) {
      for (const [name, { x, y }] of scene.anchors ?? [])
        for (const known of [inDesign, inFile])
          if (!known.has(name)) known.set(name, { page: pages.length, x, y })
      pages.push({ scene, destinationOf })
    }
  }
  return pages
}
