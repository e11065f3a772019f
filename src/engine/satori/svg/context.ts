import type { Bitmap, Rect, Size } from '../../../raster/bitmap.ts'
import type { Fade, Layer } from '../../../raster/scene.ts'
import type { Element } from '../../../svg/element.ts'
import type { Placement } from '../../shape-layers.ts'
import type { Ink } from '../../text/paint/ink.ts'
import type { SvgDocument } from './xml.ts'

/** What an `<image>` shows. */
export interface ImageContent extends Size {
  /** The picture stretched to `size`, or cropped to it around its centre. Undefined if the picture fails. */
  pixels(size: Size, cropped: boolean): Promise<Bitmap | undefined>
  /** The picture as it shows in a box of this size, if that or its `image-rendering` can make a difference. */
  inBox?(box: Size, isPixelated: boolean): ImageContent
  /** The picture as shapes that fill `rect`. The place must not be rotated or skewed. */
  figures?(rect: Rect, place: Place): Promise<Layer[]>
  /** The picture as SVG, if it can stay a vector in the output. */
  svg?(size: Size): string
}

/** Gives the layers of a `Picture`. `rect` is in the layout's pixels, and the layers are in the scene's. */
export type SlotContent = (rect: Rect, behind: () => Layer[]) => Layer[] | Promise<Layer[]>

export interface TextContent {
  inks: Ink[]
  /** In the coordinates of the `<ink>`. */
  fade?: Fade
}

/** What the stand-ins in Satori's SVG stand for. */
export interface StandIns {
  /** What the `<ink>` with this number shows in a place. */
  text(number: number, place: Place): TextContent | undefined
  image(href: string): Promise<ImageContent | undefined>
  /** The `Picture` whose stand-in has this `href`. */
  slot(mark: string): SlotContent | undefined
}

/** The transform, clip and inherited paint under which an element of the SVG is drawn. */
export interface Place extends Placement {
  /** The window before any clip: the card, and around it what a blur or a shadow may bring in. */
  limit: Rect
  /** Paint from the groups around it. */
  inherited?: Element['attributes']
  /** Whether the element is part of a clip path, where every shape is drawn white. */
  clipping?: boolean
}

/** The state of converting one SVG into layers. */
export interface Conversion extends StandIns, Pick<SvgDocument, 'linked'> {
  layersOf(elements: readonly Element[], place: Place): Promise<Layer[]>
  /** The layers under the element that is being converted. */
  behind(): Layer[]
}
