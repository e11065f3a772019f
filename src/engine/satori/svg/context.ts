import type { Bitmap, Rect, Size } from '../../../raster/bitmap.ts'
import type { Layer } from '../../../raster/scene.ts'
import type { Element } from '../../../svg/element.ts'
import type { Placement } from '../../shape-layers.ts'
import type { TextRun } from '../text/text-run.ts'
import type { SvgDocument } from './xml.ts'

/** What an `<image>` shows. */
export interface ImageContent extends Size {
  /** Stretched to the size; or, when `cropped`, cut evenly to it. Nothing if the picture fails. */
  pixels(size: Size, cropped: boolean): Promise<Bitmap | undefined>
  /** Its shapes over `rect`, in a place that is upright. */
  figures?(rect: Rect, place: Place): Promise<Layer[]>
  /** What it says, if it is an emoji. */
  text?: string
  /** A drawing of it, if it may stay one. */
  svg?(size: Size): string
}

/** Gives the layers of a `Text` or a `Picture`. `rect` is in the layout's pixels, and the layers are in the scene's. */
export type SlotContent = (rect: Rect, behind: () => Layer[]) => Layer[] | Promise<Layer[]>

/** What the stand-ins in Satori's SVG stand for. */
export interface StandIns {
  /** The text that a path's `d` names, if it is not an ordinary path. */
  runs(data: string): TextRun[] | undefined
  image(href: string): Promise<ImageContent | undefined>
  /** By the `fill` of its rectangle, or the `href` of its image. */
  slot(mark: string): SlotContent | undefined
}

/** Where an element is read. */
export interface Place extends Placement {
  /** The window before any clip: the card, and around it what a blur or a shadow may bring in. */
  limit: Rect
  /** Paint from the groups around it. */
  inherited?: Element['attributes']
  /** In a clip path, where everything is white. */
  clipping?: boolean
}

/** One SVG on its way into the scene. */
export interface Conversion extends StandIns, Pick<SvgDocument, 'linked'> {
  layersOf(elements: readonly Element[], place: Place): Promise<Layer[]>
  /** All that lies under the element being read. */
  behind(): Layer[]
}
