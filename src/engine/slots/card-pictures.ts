import { Buffer } from 'node:buffer'
import { PictureFailure } from '../../pictures/failure.ts'
import type { PictureFile, Treatment } from '../../pictures/picture.ts'
import type { Bitmap, Rect, Size } from '../../raster/bitmap.ts'
import { freeSoon } from '../../raster/free.ts'
import { painted } from '../../raster/paint/layers.ts'
import { scaledRect } from '../../raster/rect.ts'
import type { Layer } from '../../raster/scene.ts'
import type { FontSet } from '../fonts/font-set.ts'
import type { Offset } from '../tree/object-position.ts'
import type { PictureNode } from '../tree/picture-node.ts'

/** Enough of a file's start to know it by, and a whole number of base64's groups. */
const TELLING_BYTES = 3000

/** The decoders and the SVG reader come with it, and most cards have no picture. */
const pictureSlot = () => import('./picture-slot.ts')

/** Draws the pictures of one card, and keeps account of them. */
export class CardPictures {
  /** Those that turned out not to decode. */
  readonly failures = new Map<string, PictureFailure>()
  readonly drawn = new Map<string, PictureFile>()
  /** Those that were asked for, and are not among the opened. */
  readonly lacking = new Set<string>()
  /** The most pixels that one raster picture takes up. */
  largestRaster = 0
  readonly #opened: ReadonlyMap<string, PictureFile>
  readonly #fonts: FontSet
  readonly #scale: number

  constructor(opened: ReadonlyMap<string, PictureFile>, fonts: FontSet, scale = 1) {
    this.#scale = scale
    this.#opened = opened
    this.#fonts = fonts
  }

  /** Nothing for one that could not be opened. */
  get(src: string): PictureFile | undefined {
    if (!this.#opened.has(src)) this.lacking.add(src)
    return this.#opened.get(src)
  }

  pixels(
    src: string,
    picture: PictureFile,
    size: Size,
    treatment: Omit<Treatment, 'lettering'>,
  ): Promise<Bitmap | undefined> {
    return this.#draw(src, picture, size, async () =>
      (await pictureSlot()).pixelsOfPicture(picture, size, { ...treatment, fonts: this.#fonts }),
    )
  }

  /** A `<Picture>` in its rectangle, over the layers that `under` gives. */
  async layers(given: PictureNode, box: Rect, under: () => readonly Layer[]): Promise<Layer[]> {
    const scaled = ({ share, pixels }: Offset): Offset => ({ share, pixels: pixels * this.#scale })
    const position = given.position && { x: scaled(given.position.x), y: scaled(given.position.y) }
    const node = { ...given, position, radius: given.radius && given.radius * this.#scale }
    const slot = scaledRect(box, this.#scale)
    const picture = this.#opened.get(node.src)!
    const behind = (rect: Rect): Bitmap => {
      const bitmap = painted([{ kind: 'fill', rect, colour: '#ffffff' }, ...under()], rect)
      freeSoon(bitmap.data)
      return bitmap
    }
    return (
      (await this.#draw(node.src, picture, slot, async () =>
        (await pictureSlot()).pictureLayers(node, picture, slot, { fonts: this.#fonts, behind }),
      )) ?? []
    )
  }

  /** An inline `<svg>` that shows one of the card's pictures has it embedded, and must draw on the same budget. */
  #shareBudget(inline: PictureFile): void {
    const { content } = inline
    const embedded = [...this.#opened.values()].filter(
      ({ file }) =>
        content.kind === 'svg' &&
        content.text.includes(Buffer.from(file.subarray(0, TELLING_BYTES)).toString('base64')),
    )
    inline.budget = (embedded.find(({ budget }) => budget.work.isLimited) ?? embedded[0] ?? inline).budget
  }

  async #draw<T>(
    src: string,
    picture: PictureFile,
    { width, height }: Size,
    draw: () => Promise<T>,
  ): Promise<T | undefined> {
    if (!this.#opened.has(src)) this.#shareBudget(picture)
    try {
      const drawn = await draw()
      this.drawn.set(src, picture)
      if (picture.content.kind !== 'svg') this.largestRaster = Math.max(this.largestRaster, width * height)
      return drawn
    } catch (error) {
      if (!(error instanceof PictureFailure)) throw error
      this.failures.set(src, error)
      return undefined
    }
  }
}
