import { Buffer } from 'node:buffer'
import { dataUrlBytes } from '../../../pictures/data-url.ts'
import { PictureFailure } from '../../../pictures/failure.ts'
import type { PictureFile } from '../../../pictures/picture.ts'
import type { Size } from '../../../raster/bitmap.ts'
import { parseColour } from '../../../raster/colour.ts'
import { rasterise } from '../../../raster/rasterise.ts'
import type { CardPictures } from '../../slots/card-pictures.ts'
import { templateProblem } from '../../template-problem.ts'
import { emojiSvg } from '../../text/set.ts'
import type { MarkupElement, Style } from '../../tree/markup.ts'
import { TOKEN, tokenFor } from '../modules/picture-tokens.ts'
import type { ImageContent } from '../svg/context.ts'
import { inlineFigures } from '../svg/inline.ts'
import type { Emoji } from '../text/emoji.ts'

/** The element that stands in for a `Picture` in the layout. */
export function pictureElement(style: Style, picture: Size, src: string): MarkupElement {
  const { inset, height, maxWidth } = style
  // Satori would size the parent by the width that the picture has before its `maxWidth`.
  const isCapped =
    typeof height === 'number' &&
    typeof maxWidth === 'number' &&
    height * picture.width > maxWidth * picture.height
  const size = inset === undefined ? isCapped && { width: maxWidth } : { width: '100%', height: '100%' }
  return {
    type: 'img',
    props: { src, style: { display: 'block', position: 'relative', flexShrink: 0, ...size, ...style } },
  }
}

export function emojiContent({ text, body }: Emoji): ImageContent {
  const svg = ({ width, height }: Size): string =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 36 36" preserveAspectRatio="none">${emojiSvg(body, 36)}</svg>`
  const cropped = (size: Size): string => svg(size).replace('"none"', '"xMidYMid slice"')
  return { width: 1, height: 1, text, svg, pixels: async (size) => rasterise(cropped(size)) }
}

/** The pictures of one design, behind the tokens that Satori is given. */
export class HtmlPictures {
  readonly #pictures: CardPictures
  readonly #sources = new Map<string, { src: string; color?: string }>()
  readonly #tokens = new Map<string, string>()

  constructor(pictures: CardPictures) {
    this.#pictures = pictures
  }

  /** Undefined for a picture that failed. */
  token(src: string, textColor?: string): string | undefined {
    const picture = this.#pictures.get(src)
    const color = picture?.content.kind === 'svg' && textColor ? parseColour(textColor) : undefined
    const key = `${color} ${src}`
    if (picture && !this.#tokens.has(key)) {
      this.#tokens.set(key, tokenFor(this.#tokens.size, picture))
      this.#sources.set(this.#tokens.get(key)!, { src, color })
    }
    return this.#tokens.get(key)
  }

  /** What Satori wrote as an `href`: a token, or an inline `<svg>` as a `data:` URL. */
  async content(href: string): Promise<ImageContent | undefined> {
    const source = this.#sources.get(href)
    if (source) return this.#contentOf(source.src, this.#pictures.get(source.src)!, source.color)
    const file = dataUrlBytes(href)
    if (!file) return undefined
    const svg = Buffer.from(file).toString()
    const asPicture = async (): Promise<ImageContent> => this.#contentOf(href, await this.#opened(svg))
    const figures = inlineFigures(svg)
    return figures
      ? { ...figures, pixels: async (size, cropped) => (await asPicture()).pixels(size, cropped) }
      : asPicture()
  }

  #contentOf(src: string, picture: PictureFile, color?: string): ImageContent {
    const { width, height } = picture
    return {
      width,
      height,
      pixels: (size, cropped) => this.#pictures.pixels(src, picture, size, { stretch: !cropped, color }),
    }
  }

  async #opened(svg: string): Promise<PictureFile> {
    const { openPicture } = await import('../../../pictures/picture.ts')
    const embedded = (token: string): string => {
      const src = this.#sources.get(token)?.src
      return src === undefined
        ? token
        : `data:image/png;base64,${Buffer.from(this.#pictures.get(src)!.file).toString('base64')}`
    }
    try {
      return openPicture('svg', Buffer.from(svg.replace(TOKEN, embedded)))
    } catch (error) {
      throw error instanceof PictureFailure ? templateProblem(`an <svg> ${error.message}.`) : error
    }
  }
}
