import type { Size } from '../raster/bitmap.ts'
import type { Raster } from './formats/raster.ts'
import { readRaster } from './formats/recognise.ts'
import { turnedSize } from './orient.ts'
import { readSvg, type SvgPicture } from './svg/read.ts'

/** What a picture's file holds, recognised but not yet drawn. */
export type Content = Raster | SvgPicture

export const readContent = (file: Uint8Array): Content => readRaster(file) ?? readSvg(file)

export const uprightSize = (content: Content): Size =>
  turnedSize(content, content.kind === 'svg' ? 1 : (content.orientation ?? 1))
