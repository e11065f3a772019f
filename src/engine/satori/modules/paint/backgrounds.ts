import { partsOf } from '../../../../css/value-parts.ts'
import type { Area } from '../boxes.ts'
import { areaOf, filled, grouped, type PaintedBox } from './box-shapes.ts'
import { type ImageLayer, imageLayerSvg } from './image-layers.ts'

interface BackgroundLayer extends ImageLayer {
  attachment: string
  blendMode?: string
}

/** A list that is shorter than that of the images starts again. */
function entryOf(list: unknown, index: number): string | undefined {
  const entries = list === undefined ? [] : partsOf(String(list), ',')
  return entries[index % entries.length]
}

/** A fixed layer is placed in the viewport, unless its box is transformed. */
function areaFor({ attachment, origin }: BackgroundLayer, box: PaintedBox): Area {
  const { _viewportWidth: width, _viewportHeight: height, transform, __backgroundArea } = box.style
  if (attachment === 'fixed' && !transform) return { left: 0, top: 0, width, height } as Area
  return __backgroundArea ?? areaOf(box, origin || 'padding-box')
}

const blendOf = ({ blendMode = 'normal' }: BackgroundLayer): string | undefined =>
  blendMode === 'normal' ? undefined : `mix-blend-mode:${blendMode}`

/** A box's background colour, and its images over that. `textClip` links to the outlines of the box's text. */
export function backgroundSvg(
  box: PaintedBox,
  transform: string | undefined,
  textClip: string | undefined,
): string {
  const {
    backgroundColor: fill,
    backgroundImage,
    backgroundClip,
    backgroundPositionX,
    backgroundPositionY,
  } = box.style
  const layers = (backgroundImage ?? []) as BackgroundLayer[]
  // The outlines of the text are transformed already.
  const placed = (svg: string, clip: string, style?: string): string =>
    grouped({ 'clip-path': clip === 'text' ? textClip : undefined, style }, grouped({ transform }, svg))
  const lastClip = layers.at(-1)?.clip ?? entryOf(backgroundClip, 0) ?? ''
  const colour = fill ? placed(filled(box, lastClip, { fill }), lastClip) : ''
  const images = layers.map((layer, index) => {
    const position = {
      positionX: entryOf(backgroundPositionX, index),
      positionY: entryOf(backgroundPositionY, index),
    }
    const setting = { id: `background-${box.id}-${index}`, area: areaFor(layer, box) }
    return placed(imageLayerSvg({ ...layer, ...position }, box, setting), layer.clip, blendOf(layer))
  })
  // The layers blend with each other, and not with what lies behind the box.
  return grouped(
    { style: layers.some(blendOf) ? 'isolation:isolate' : undefined },
    colour + images.reverse().join(''),
  )
}
