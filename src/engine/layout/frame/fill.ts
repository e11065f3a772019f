import type { PictureFailure } from '../../../pictures/failure.ts'
import type { PictureFile } from '../../../pictures/picture.ts'
import type { Size } from '../../../raster/bitmap.ts'
import type { Layer, Scene } from '../../../raster/scene.ts'
import { FontSet, type TypeOptions } from '../../fonts/font-set.ts'
import { spareLetter } from '../../text/spans.ts'
import { type FrameNode, nodesOf } from '../../tree/frame.ts'
import { textIn } from '../../tree/markup.ts'
import { CardPictures } from '../slots/card-pictures.ts'
import { contained } from '../slots/picture-slot.ts'
import { lettersOf, TextSlot } from '../slots/text-slot.ts'
import { boxLayers, drawingLayers } from './html-slot.ts'
import { layOut } from './layout.ts'

export interface Filled {
  scene: Scene
  /** Whether a raster picture takes up much of the card. */
  photographic: boolean
  /** The pictures that turned out not to decode. If there are any, the scene has holes. */
  failures: Map<string, PictureFailure>
  /** What could not be drawn of a picture that is shown all the same. Each finishes the sentence "The picture …". */
  flaws: [src: string, flaw: string][]
  /** The graphemes that no font has. */
  missing: string[]
}

/** Less than this share of the card, as with a logo or an avatar, is not worth JPEG's blur around the text. */
const PHOTOGRAPH_SHARE = 0.08

/** Lays out a frame and fills each of its slots. `opened` holds every `Picture` that the tree shows. */
export async function fillFrame(
  tree: FrameNode,
  size: Size,
  opened: ReadonlyMap<string, PictureFile>,
  type: TypeOptions,
): Promise<Filled> {
  // The largest text comes first, in case the card wants more fonts than it may load.
  const written = nodesOf(tree, 'text').sort((a, b) => b.size - a.size)
  const html = nodesOf(tree, 'drawing').map(({ markup }) => textIn(markup))
  const fonts = await FontSet.open([...written.map(({ text }) => text), ...html].join(''), type)
  for (const node of written) lettersOf(node, fonts)
  // Most HTML needs no other fonts than these, and is then laid out only once.
  if (html.some(Boolean)) for (const weight of [400, 700]) spareLetter('0', { weight }, fonts)
  await fonts.load()

  const layers: Layer[] = []
  const pictures = new CardPictures(opened, fonts)
  const texts = new Map(written.map((node) => [node, new TextSlot(node, fonts)]))
  const card = { fonts, pictures, texts, layers }
  const canvas = { x: 0, y: 0, ...size }
  const slots =
    tree.kind === 'drawing' && !tree.style
      ? [{ node: tree, rect: canvas }]
      : await layOut(tree, size, (node, box) =>
          node.kind === 'text' ? texts.get(node)!.fit(box) : contained(opened.get(node.src)!, box),
        )
  for (const { node, rect } of slots) {
    if (node.kind === 'box') layers.push(...(await boxLayers(node, rect, canvas, card)))
    else if (node.kind === 'text')
      layers.push(...texts.get(node)!.layers(rect, tree.style?.direction ?? 'ltr'))
    else if (node.kind === 'drawing') layers.push(...(await drawingLayers(node, rect, canvas, card)))
    else layers.push(...(await pictures.layers(node, rect, () => layers)))
  }
  return {
    scene: { ...size, layers },
    photographic: pictures.largestRaster >= size.width * size.height * PHOTOGRAPH_SHARE,
    failures: pictures.failures,
    flaws: [...pictures.drawn].flatMap(([src, { notices }]) =>
      notices.map((notice): [string, string] => [src, notice]),
    ),
    missing: [...fonts.missing],
  }
}
