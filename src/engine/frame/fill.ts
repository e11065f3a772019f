import { PictureFailure } from '../../pictures/failure.ts'
import type { PictureFile } from '../../pictures/picture.ts'
import { type Bitmap, blankBitmap, type Rect, type Size } from '../../raster/bitmap.ts'
import { compose } from '../../raster/compose.ts'
import type { Layer, Scene } from '../../raster/scene.ts'
import { FontSet, type TypeOptions } from '../fonts/font-set.ts'
import { layOut } from './layout.ts'
import { contained, pictureLayers } from './picture-slot.ts'
import { boxLayers, drawingLayer, drawingLetters, textIn } from './satori-slot.ts'
import { lettersOf, TextSlot } from './text-slot.ts'
import { type FrameNode, nodesOf } from './tree.ts'

export interface Filled {
  scene: Scene
  /** Whether a raster picture takes up much of the card. */
  photographic: boolean
  /** The pictures that turned out not to decode. If there are any, the scene has holes. */
  failures: Map<string, PictureFailure>
  /** The graphemes that no font has. */
  missing: string[]
}

/** Less than this share of the card, as with a logo or an avatar, is not worth JPEG's blur around the text. */
const PHOTOGRAPH_SHARE = 0.08

/** Lays out a frame and fills each of its slots. `pictures` holds every picture that the tree shows. */
export async function fillFrame(
  tree: FrameNode,
  size: Size,
  pictures: ReadonlyMap<string, PictureFile>,
  type: TypeOptions,
): Promise<Filled> {
  // The largest text comes first, in case the card wants more fonts than it may load.
  const written = nodesOf(tree, 'text').sort((a, b) => b.size - a.size)
  const drawings = nodesOf(tree, 'drawing')
  const fonts = await FontSet.open(
    [...written.map(({ text }) => text), ...drawings.map(({ markup }) => textIn(markup))].join(''),
    type,
  )
  for (const node of written) lettersOf(node, fonts)
  for (const node of drawings) drawingLetters(node, fonts)
  await fonts.load()
  const texts = new Map<FrameNode, TextSlot>(written.map((node) => [node, new TextSlot(node, fonts)]))

  const slots = await layOut(tree, size, (node, box) =>
    node.kind === 'text' ? texts.get(node)!.fit(box) : contained(pictures.get(node.src)!, box),
  )

  const layers: Layer[] = []
  const failures = new Map<string, PictureFailure>()
  const behind = ({ x, y, width, height }: Rect): Bitmap => {
    const { data } = compose({ ...size, layers }).pixels()
    const part = blankBitmap(width, height)
    for (let row = 0; row < height; row++)
      part.data.set(data.subarray(((y + row) * size.width + x) * 4).subarray(0, width * 4), row * width * 4)
    return part
  }
  let photographic = false
  for (const { node, rect } of slots) {
    if (node.kind === 'box') layers.push(...(await boxLayers(node, rect)))
    else if (node.kind === 'text')
      layers.push(...texts.get(node)!.layers(rect, tree.style?.direction ?? 'ltr'))
    else if (node.kind === 'drawing') layers.push(await drawingLayer(node, rect, drawingLetters(node, fonts)))
    else {
      const picture = pictures.get(node.src)!
      const { content } = picture
      try {
        layers.push(...(await pictureLayers(node, picture, rect, { fonts, behind })))
        photographic ||=
          content.kind !== 'svg' && rect.width * rect.height >= size.width * size.height * PHOTOGRAPH_SHARE
      } catch (error) {
        if (!(error instanceof PictureFailure)) throw error
        failures.set(node.src, error)
      }
    }
  }
  return { scene: { ...size, layers }, photographic, failures, missing: [...fonts.missing] }
}
