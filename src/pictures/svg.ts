import { Buffer } from 'node:buffer'
import { svgSize } from '../../wasm/resvg.ts'
import type { Bitmap, Size } from '../raster/bitmap.ts'
import { rasterise } from '../raster/rasterise.ts'
import { PictureFailure, tooManyBytes, unreadable } from './failure.ts'
import { readRaster } from './formats/recognise.ts'

export interface SvgPicture extends Size {
  kind: 'svg'
  /** The document, with its root tag left open after `head` for a size. */
  head: string
  rest: string
  viewBox: string
}

const LARGEST_SVG_BYTES = 2 ** 20
/** resvg decodes an embedded picture whole, and several times over. */
const MOST_EMBEDDED_PIXELS = 2_000_000

const ROOT_TAG = /<svg((?:\s+[^\s=<>]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*)\s*(?=\/?>)/
const ATTRIBUTE = /([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g
const LINK = /(href\s*=\s*)("[^"]*"|'[^']*')/g

function textOf(file: Uint8Array): string {
  const declared = /^<\?xml[^>]*encoding=["'](iso-8859-1|windows-1252)/i.exec(
    Buffer.from(file.subarray(0, 100)).toString(),
  )
  const encoding = file[0] === 0xff ? 'utf-16le' : file[0] === 0xfe ? 'utf-16be' : (declared?.[1] ?? 'utf-8')
  return new TextDecoder(encoding)
    .decode(file)
    .replaceAll(/<!--.*?(?:-->|$)/gs, '')
    .trim()
}

/** resvg fetches nothing anyway. Blanking the links leaves it only embedded pictures whose size we have checked. */
function withCheckedLinks(text: string): string {
  let pixels = 0
  return text.replace(LINK, (whole, name: string, quoted: string) => {
    if (quoted[1] === '#') return whole
    const base64 = /^.data:image\/(?:png|jpe?g|gif);base64,([\w+/=\s]*).$/.exec(
      quoted.replace(/&#(?:10|13|xa|xd);/gi, ''),
    )?.[1]
    const header = base64 && readRaster(Buffer.from(base64, 'base64'))
    if (!header) return `${name}${quoted[0]}${quoted[0]}`
    pixels += header.width * header.height
    if (pixels > MOST_EMBEDDED_PIXELS)
      throw new PictureFailure('is too large: the SVG embeds over 2 megapixels')
    return whole
  })
}

export function readSvg(file: Uint8Array): SvgPicture {
  if (!/^\s*<(?:\?xml|!--|!doctype\s+svg|svg)/i.test(textOf(file.subarray(0, 512)) || '<svg'))
    throw unreadable()
  if (file.length > LARGEST_SVG_BYTES) throw tooManyBytes(LARGEST_SVG_BYTES)
  const text = withCheckedLinks(textOf(file))
  const root = ROOT_TAG.exec(text)
  if (!root) throw unreadable()

  const attributes = new Map(Array.from(root[1]!.matchAll(ATTRIBUTE), ([, name, value]) => [name!, value!]))
  if (!attributes.has('xmlns')) attributes.set('xmlns', '"http://www.w3.org/2000/svg"')
  const opening = (): string =>
    `${text.slice(0, root.index)}<svg${[...attributes].map(([name, value]) => ` ${name}=${value}`).join('')}`
  const rest = text.slice(root.index + root[0].length)
  let size: Size
  try {
    size = svgSize(opening() + rest)
  } catch {
    throw unreadable()
  }
  const viewBox = attributes.get('viewBox') ?? `"0 0 ${size.width} ${size.height}"`
  const [, , width, height] = viewBox
    .slice(1, -1)
    .trim()
    .split(/[\s,]+/)
    .map(Number)
  for (const name of ['width', 'height', 'viewBox', 'preserveAspectRatio']) attributes.delete(name)
  return {
    kind: 'svg',
    ...(width! > 0 && height! > 0 ? { width: width!, height: height! } : size),
    head: opening(),
    rest,
    viewBox,
  }
}

/** Draws an SVG to cover `size`. `fonts` set its `<text>`. */
export function drawSvg(
  { head, rest, viewBox }: SvgPicture,
  { width, height }: Size,
  fonts: readonly Uint8Array[],
  stretch: boolean,
): Bitmap {
  try {
    const sized = `width="${width}" height="${height}" viewBox=${viewBox} preserveAspectRatio="${stretch ? 'none' : 'xMidYMid slice'}"`
    return rasterise(`${head} ${sized}${rest}`, fonts)
  } catch {
    throw unreadable()
  }
}
