import { createHash } from 'node:crypto'
import { crc32 } from 'node:zlib'
import { bitmapSection, cacheSection } from '../isolate-cache.ts'
import type { Bitmap, Size } from '../raster/bitmap.ts'
import { type Content, uprightSize } from './content.ts'
import { roundCorners } from './corners.ts'
import { drawRaster } from './decode.ts'
import { LARGEST_PICTURE_BYTES, tooManyBytes } from './failure.ts'
import { readRaster } from './formats/recognise.ts'
import { noteLeftover } from './leftovers.ts'
import type { Lettering, Run } from './svg/lettering.ts'
import { readSvg, type SvgPicture } from './svg/read.ts'

/** A recognised file, not yet decoded. Its size is the upright one. It lasts only as long as its file's bytes. */
export interface PictureFile extends Size {
  /** Differs whenever the bytes do. */
  id: string
  file: Uint8Array
  content: Content
  /** What of it cannot be drawn, known once it has been drawn. Each finishes the sentence "The picture …". */
  notices: string[]
}

export interface Treatment {
  radius?: number
  /** Fills the size with all of the picture, whatever its shape. */
  stretch?: boolean
  /** An SVG's `currentColor`. */
  color?: string
  /** Sets an SVG's text. */
  lettering: Lettering
}

interface Drawn {
  bitmap: Bitmap
  notices: string[]
}

const svgs = cacheSection<SvgPicture>('svg ', ({ text }) => text.length * 2)
const svgRuns = cacheSection<Run[]>('svg runs ', (runs) => JSON.stringify(runs).length * 2)
const drawn = bitmapSection<Drawn>('picture ', ({ bitmap }) => bitmap.data.length)

const digestOf = (data: Uint8Array | string): string => createHash('sha256').update(data).digest('base64')

export function openPicture(source: string, file: Uint8Array): PictureFile {
  if (file.length > LARGEST_PICTURE_BYTES) throw tooManyBytes()
  const raster = readRaster(file)
  // A checksum is quicker on a photograph, and is safe beside a source that says whose the file is.
  const id = raster && !/^data\b/i.test(source) ? `${source} ${file.length} ${crc32(file)}` : digestOf(file)
  const content = raster ?? svgs.get(id) ?? svgs.put(id, readSvg(file))
  return { id, file, content, notices: [], ...uprightSize(content) }
}

/** A name for what this card's fonts make of an SVG's text. */
async function letteringKey(runs: readonly Run[], lettering: Lettering): Promise<string> {
  const clusters = runs.length > 0 ? (await lettering(runs)).flat() : []
  return digestOf(
    clusters.map(({ glyphs, advance }) => `${advance} ${glyphs.map(({ outline }) => outline.id)}`).join(),
  )
}

async function draw({ id, content }: PictureFile, size: Size, treatment: Treatment): Promise<Drawn> {
  const { radius = 0, stretch = false, color = 'black' } = treatment
  if (content.kind !== 'svg')
    return { bitmap: roundCorners(drawRaster(content, size, stretch), radius), notices: [] }
  const { drawSvg } = await import('./svg/draw.ts')
  const [notices, runs] = [new Set<string>(), [] as Run[]]
  const lettering: Lettering = (asked) => {
    runs.push(...asked)
    return treatment.lettering(asked)
  }
  const bitmap = await drawSvg(content, size, { color, stretch, lettering, notices })
  if (content.lettered && !svgRuns.get(id)) svgRuns.put(id, runs)
  return { bitmap: roundCorners(bitmap, radius), notices: [...notices] }
}

/** The picture scaled to cover `size`, with what overflows cut evenly from both sides. */
export async function pictureAt(picture: PictureFile, size: Size, treatment: Treatment): Promise<Bitmap> {
  const { id, content } = picture
  const { radius = 0, stretch = false, color, lettering } = treatment
  const isSvg = content.kind === 'svg'
  const plainKey = `${size.width} ${size.height} ${radius} ${stretch} ${isSvg && color} ${id}`
  const keyOf = async (): Promise<string | undefined> => {
    if (!isSvg || !content.lettered) return plainKey
    const runs = svgRuns.get(id)
    return runs && `${plainKey} ${await letteringKey(runs, lettering)}`
  }
  const known = await keyOf()
  const kept = known && drawn.get(known)
  const result = kept || (await draw(picture, size, treatment))
  if (!kept) {
    const key = known ?? (await keyOf())
    // An SVG is slow to draw, and is most often a logo that the next card wants too.
    const isKept = key && (isSvg ? drawn.put(key, result) : drawn.offer(key, result))
    if (!isKept) noteLeftover(picture.file, result.bitmap.data)
  }
  for (const notice of result.notices) if (!picture.notices.includes(notice)) picture.notices.push(notice)
  return result.bitmap
}
