import { Buffer } from 'node:buffer'
import { dataUrlBytes } from '../../../pictures/data-url.ts'
import { PictureFailure } from '../../../pictures/failure.ts'
import type { PictureFile, Treatment } from '../../../pictures/picture.ts'
import type { Size } from '../../../raster/bitmap.ts'
import { parseColour } from '../../../raster/colour.ts'
import type { CardPictures } from '../../slots/card-pictures.ts'
import { templateProblem } from '../../template-problem.ts'
import type { MarkupElement, Style } from '../../tree/markup.ts'
import { lackingIn, type NaturalSize, TOKEN, tokenFor } from '../modules/picture-tokens.ts'
import type { ImageContent } from '../svg/context.ts'
import { inlineFigures } from '../svg/inline.ts'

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

type Look = Pick<Treatment, 'color' | 'isPixelated' | 'viewport'>

function naturalOf({ content, width, height }: PictureFile): NaturalSize {
  if (content.kind !== 'svg') return { width, height, ratio: width / height }
  const { declared } = content
  const keepsShape = declared.hasViewBox && !content.aspect.includes('none')
  if (!keepsShape && !(declared.width && declared.height)) return declared
  return { ...((declared.width ?? declared.height) && { width, height }), ratio: width / height }
}

/** The pictures of one design, behind the tokens that Satori is given. */
export class HtmlPictures {
  readonly #pictures: CardPictures
  readonly #sources = new Map<string, { src: string; color?: string }>()
  readonly #tokens = new Map<string, string>()

  constructor(pictures: CardPictures) {
    this.#pictures = pictures
  }

  /** Undefined for a picture that failed. `density` is the number of its pixels in a CSS pixel. */
  token(src: string, textColor?: string, density = 1): string | undefined {
    const picture = this.#pictures.get(src)
    const color = picture?.content.kind === 'svg' && textColor ? parseColour(textColor) : undefined
    const key = `${color} ${density} ${src}`
    if (picture && !this.#tokens.has(key)) {
      const size = { width: picture.width / density, height: picture.height / density }
      this.#tokens.set(key, tokenFor(`${this.#tokens.size}${lackingIn(naturalOf(picture))}`, size))
      this.#sources.set(this.#tokens.get(key)!, { src, color })
    }
    return this.#tokens.get(key)
  }

  /** What Satori wrote as an `href`: a token, or an inline `<svg>` as a `data:` URL. */
  async content(href: string): Promise<ImageContent | undefined> {
    const source = this.#sources.get(href)
    if (source) return this.#linkedContent(source.src, source.color)
    const file = dataUrlBytes(href)
    if (!file) return undefined
    const svg = Buffer.from(file).toString()
    const asPicture = async (): Promise<ImageContent> => this.#contentOf(href, await this.#opened(svg))
    const figures = inlineFigures(svg)
    return figures
      ? { ...figures, pixels: async (size, cropped) => (await asPicture()).pixels(size, cropped) }
      : asPicture()
  }

  #linkedContent(src: string, color: string | undefined): ImageContent {
    const picture = this.#pictures.get(src)!
    const inBox: ImageContent['inBox'] = ({ width, height }, isPixelated) => {
      const viewport = picture.content.kind === 'svg' ? { width, height } : undefined
      return this.#contentOf(src, picture, { color, isPixelated, viewport })
    }
    return { ...this.#contentOf(src, picture, { color }), inBox }
  }

  #contentOf(src: string, picture: PictureFile, look: Look = {}): ImageContent {
    const { width, height } = look.viewport ?? picture
    return {
      width,
      height,
      pixels: (size, cropped) => this.#pictures.pixels(src, picture, size, { ...look, stretch: !cropped }),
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
