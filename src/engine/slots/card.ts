import type { Rect } from '../../raster/bitmap.ts'
import type { Layer, Link } from '../../raster/scene.ts'
import type { FontSet } from '../fonts/font-set.ts'
import type { StyledDrawing } from '../styled-drawing.ts'
import type { Warnings } from '../warnings.ts'
import type { CardPictures } from './card-pictures.ts'

export type Html = Omit<StyledDrawing, 'kind'>

/** The card that some HTML is part of. */
export interface Card {
  fonts: FontSet
  pictures: CardPictures
  warnings: Warnings
  /** The layers that the card holds so far. */
  layers: readonly Layer[]
  links: Link[]
  /** Where each element with an `id` lies. Only a PDF wants them. */
  anchors?: Map<string, Rect>
  /** How many of the scene's pixels make one of the layout's. */
  scale: number
}
