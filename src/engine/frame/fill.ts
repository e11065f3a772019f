import { PictureFailure } from '../../pictures/failure.ts'
import type { PictureFile } from '../../pictures/picture.ts'
import type { Size } from '../../raster/bitmap.ts'
import type { Layer, Scene } from '../../raster/scene.ts'
import { type Letter, lettersFor, type Passage, type TypeOptions } from '../fonts/font-set.ts'
import { layOut } from './layout.ts'
import { contained, pictureLayer } from './picture-slot.ts'
import { boxLayers, drawingLayer, drawingPassages } from './satori-slot.ts'
import { passagesOf, TextSlot } from './text-slot.ts'
import { type FrameNode, nodesOf } from './tree.ts'

export interface Filled {
  scene: Scene
  /** Whether a raster picture takes up much of the card. */
  photographic: boolean
  /** The pictures that turned out not to decode. If there are any, the scene has holes. */
  failures: Map<string, PictureFailure>
}

/** Less than this share of the card, as with a logo or an avatar, is not worth JPEG's blur around the text. */
const PHOTOGRAPH_SHARE = 0.08

const SVG_TEXT: Passage[] = [
  { text: 'a', weight: 400 },
  { text: 'a', weight: 700 },
]

/** Lays out a frame and fills each of its slots. `pictures` holds every picture that the tree shows. */
export async function fillFrame(
  tree: FrameNode,
  size: Size,
  pictures: ReadonlyMap<string, PictureFile>,
  type: TypeOptions,
): Promise<Filled> {
  // The largest text comes first, in case the card wants more fonts than it may load.
  const written = [...nodesOf(tree, 'text').sort((a, b) => b.size - a.size), ...nodesOf(tree, 'drawing')]
  const passages = written.flatMap((node) =>
    node.kind === 'text' ? passagesOf(node) : drawingPassages(node),
  )
  const [svgRegular, svgBold, ...letters] = await lettersFor([...SVG_TEXT, ...passages], type)
  const lettersOf = (node: FrameNode): Letter[][] => {
    const at = (written as FrameNode[]).indexOf(node) * 2
    return letters.slice(at, at + 2)
  }
  const texts = new Map<FrameNode, TextSlot>()
  for (const node of nodesOf(tree, 'text')) {
    const [text, ellipsis] = lettersOf(node)
    texts.set(node, new TextSlot(node, text!, ellipsis![0]!))
  }

  const slots = await layOut(tree, size, (node, box) =>
    node.kind === 'text' ? texts.get(node)!.fit(box) : contained(pictures.get(node.src)!, box),
  )

  const layers: Layer[] = []
  const failures = new Map<string, PictureFailure>()
  let photographic = false
  for (const { node, rect } of slots) {
    if (node.kind === 'box') layers.push(...(await boxLayers(node, rect)))
    else if (node.kind === 'text')
      layers.push(...texts.get(node)!.layers(rect, tree.style?.direction ?? 'ltr'))
    else if (node.kind === 'drawing') layers.push(await drawingLayer(node, rect, lettersOf(node)))
    else {
      const picture = pictures.get(node.src)!
      const { content } = picture
      const svgFonts = content.kind === 'svg' && content.rest.includes('<text') ? [svgRegular!, svgBold!] : []
      try {
        layers.push(
          pictureLayer(
            node,
            picture,
            rect,
            svgFonts.map(([letter]) => new Uint8Array(letter!.face!.file)),
          ),
        )
        photographic ||=
          content.kind !== 'svg' && rect.width * rect.height >= size.width * size.height * PHOTOGRAPH_SHARE
      } catch (error) {
        if (!(error instanceof PictureFailure)) throw error
        failures.set(node.src, error)
      }
    }
  }
  return { scene: { ...size, layers }, photographic, failures }
}
