import { createHash } from 'node:crypto'
import { crc32 } from 'node:zlib'
import { bitmapSection, cacheSection } from '../isolate-cache.ts'
import type { Bitmap, Rect, Size } from '../raster/bitmap.ts'
import { free } from '../raster/free.ts'
import { type Budget, type Drawn, ownBudget } from './budget/card-budget.ts'
import { roundCorners } from './corners.ts'
import { drawRaster } from './decode.ts'
import { LARGEST_PICTURE_BYTES, tooManyBytes } from './failure.ts'
import type { Raster } from './formats/raster.ts'
import { readRaster } from './formats/recognise.ts'
import { uprightSize } from './orient.ts'
import { pixelated } from './pixelated.ts'
import type { Lettering } from './svg/lettering.ts'
import { type Content, readSvg, type SvgPicture, shownIn } from './svg/read.ts'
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
  /** Whether a raster picture is enlarged with no smoothing. */
  isPixelated?: boolean
  /** The box that a browser would lay an SVG out in, in CSS pixels. By default it has its own size. */
  viewport?: Size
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

function drawPixelated(
  { width, height, budget }: PictureFile,
  raster: Raster,
  size: Size,
  stretch: boolean,
): Drawn {
  const own = drawRaster(raster, { width, height }, true, budget)
  budget.memory.check(own.bitmap.data.length + size.width * size.height * 4)
  const bitmap = pixelated(own.bitmap, size, stretch)
  free(own.bitmap.data)
  return { ...own, bitmap }
}

async function draw(picture: PictureFile, size: Size, treatment: Treatment): Promise<Drawn> {
  const { id, content, budget } = picture
  const { radius = 0, stretch = false, part, color = 'black', lettering, viewport } = treatment
  const isPixelated = treatment.isPixelated && size.width > picture.width && size.height > picture.height
  let result: Drawn
  if (content.kind === 'svg') {
    const svg = viewport ? shownIn(content, viewport) : content
    result = await drawWithText(id, svg, size, { color, stretch, part, lettering, budget })
  } else if (isPixelated) result = drawPixelated(picture, content, size, stretch)
  else result = drawRaster(content, size, stretch, budget, part)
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
  const { radius = 0, stretch = false, part, color, viewport, isPixelated = false } = treatment
  const look = content.kind === 'svg' ? `${color} ${viewport?.width} ${viewport?.height}` : isPixelated
  const key = `${size.width} ${size.height} ${radius} ${stretch} ${JSON.stringify(part)} ${look} ${id}`
  const result = budget.drawn.get(key) ?? (await cachedOrDrawn(picture, key, size, treatment))
  budget.drawn.set(key, result)
  for (const notice of result.notices) if (!picture.notices.includes(notice)) picture.notices.push(notice)
  return result.bitmap
}
