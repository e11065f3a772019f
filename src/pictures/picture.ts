import { createHash } from 'node:crypto'
import { crc32 } from 'node:zlib'
import { bitmapSection, cacheSection } from '../isolate-cache.ts'
import type { Bitmap, Rect, Size } from '../raster/bitmap.ts'
import { type Budget, type Drawn, ownBudget } from './budget/card-budget.ts'
import { roundCorners } from './corners.ts'
import { drawRaster } from './decode.ts'
import { LARGEST_PICTURE_BYTES, tooManyBytes } from './failure.ts'
import { readRaster } from './formats/recognise.ts'
import { uprightSize } from './orient.ts'
import type { Lettering } from './svg/lettering.ts'
import { type Content, readSvg, type SvgPicture } from './svg/read.ts'
import { drawWithText, letteringKey } from './svg/with-text.ts'

/** A recognised file, not yet decoded. Its size is the upright one. It lasts only as long as its file's bytes. */
export interface PictureFile extends Size {
  /** Differs whenever the bytes do. */
  id: string
  file: Uint8Array
  content: Content
  /** What of it cannot be drawn, known once it has been drawn. Each finishes the sentence "The picture …". */
  notices: string[]
  budget: Budget
}

export interface Treatment {
  radius?: number
  /** Fills the size with all of the picture, whatever its shape. */
  stretch?: boolean
  /** The part that fills the size, in shares of the upright picture. By default it is the middle. */
  part?: Rect
  /** An SVG's `currentColor`. */
  color?: string
  /** Sets an SVG's text. */
  lettering: Lettering
}

const svgs = cacheSection<SvgPicture>('svg ', ({ text }) => text.length * 2)
const drawn = bitmapSection<Drawn>('picture ', ({ bitmap }) => bitmap.data.length)

const digestOf = (data: Uint8Array | string): string => createHash('sha256').update(data).digest('base64')

export function openPicture(source: string, file: Uint8Array, budget: Budget = ownBudget()): PictureFile {
  if (file.length > LARGEST_PICTURE_BYTES) throw tooManyBytes()
  const raster = readRaster(file)
  // A checksum is quicker on a photograph, and is safe beside a source that says whose the file is.
  const id = raster && !/^data\b/i.test(source) ? `${source} ${file.length} ${crc32(file)}` : digestOf(file)
  const content = raster ?? svgs.get(id) ?? svgs.put(id, readSvg(file, budget.work))
  budget.memory.hold(file.length + (content.kind === 'svg' ? content.text.length : 0))
  return { id, file, content, notices: [], budget, ...uprightSize(content) }
}

async function draw(picture: PictureFile, size: Size, treatment: Treatment): Promise<Drawn> {
  const { id, content, budget } = picture
  const { radius = 0, stretch = false, part, color = 'black', lettering } = treatment
  const result =
    content.kind === 'svg'
      ? await drawWithText(id, content, size, { color, stretch, part, lettering, budget })
      : drawRaster(content, size, stretch, budget, part)
  budget.memory.hold(result.bitmap.data.length)
  roundCorners(result.bitmap, radius)
  return result
}

async function cachedOrDrawn(
  picture: PictureFile,
  plainKey: string,
  size: Size,
  treatment: Treatment,
): Promise<Drawn> {
  const { id, content, budget } = picture
  const keyOf = async (): Promise<string | undefined> => {
    if (content.kind !== 'svg' || !content.lettered) return plainKey
    const fonts = await letteringKey(id, treatment.lettering)
    return fonts && `${plainKey} ${fonts}`
  }
  const known = await keyOf()
  const cached = known && drawn.get(known)
  if (cached) return cached
  const result = await draw(picture, size, treatment)
  const key = result.isReduced ? undefined : (known ?? (await keyOf()))
  // The owner's SVG is slow to draw, and is most often a logo or a backdrop that the next card wants too.
  const isWanted = content.kind === 'svg' && !budget.work.isLimited
  const isKept = key && (isWanted ? drawn.put(key, result) : drawn.offer(key, result))
  if (!isKept) budget.leftovers.push(result.bitmap.data)
  return result
}

/** The picture scaled to cover `size`, with what overflows cut evenly from both sides. */
export async function pictureAt(picture: PictureFile, size: Size, treatment: Treatment): Promise<Bitmap> {
  const { id, content, budget } = picture
  const { radius = 0, stretch = false, part, color } = treatment
  const key = `${size.width} ${size.height} ${radius} ${stretch} ${JSON.stringify(part)} ${content.kind === 'svg' && color} ${id}`
  const result = budget.drawn.get(key) ?? (await cachedOrDrawn(picture, key, size, treatment))
  budget.drawn.set(key, result)
  for (const notice of result.notices) if (!picture.notices.includes(notice)) picture.notices.push(notice)
  return result.bitmap
}
