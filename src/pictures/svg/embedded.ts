import { Buffer } from 'node:buffer'
import { encodePng } from '../../encode/png/encode.ts'
import type { Bitmap, Size } from '../../raster/bitmap.ts'
import { free } from '../../raster/free.ts'
import { boundsUnder, IDENTITY } from '../../raster/matrix.ts'
import { allIn, type Element, numberOf, sink } from '../../svg/element.ts'
import { fitting } from '../../svg/geometry.ts'
import { OverBudget } from '../budget/work.ts'
import { dataUrlBytes } from '../data-url.ts'
import { PictureFailure } from '../failure.ts'
import { readRaster } from '../formats/recognise.ts'
import { uprightSize } from '../orient.ts'
import type { Job } from './job.ts'
import { enclose } from './place.ts'
import { type Content, readSvg } from './read.ts'

/** resvg holds each one several times over. */
const MOST_PIXELS_EACH = 2_000_000
const OUTER = [
  'id',
  'transform',
  'transform-origin',
  'transform-box',
  'opacity',
  'clip-path',
  'mask',
  'filter',
  'mix-blend-mode',
  'display',
]

/** Gives an `image` the very rectangle that its picture fills. */
function frame(image: Element, natural: Size, job: Job): void {
  const ratio = natural.width / natural.height
  const width = numberOf(image, 'width', numberOf(image, 'height', natural.height) * ratio)
  const rect = {
    x: numberOf(image, 'x'),
    y: numberOf(image, 'y'),
    width,
    height: numberOf(image, 'height', width / ratio),
  }
  const [aspect, whole] = [image.attributes.get('preserveAspectRatio'), { x: 0, y: 0, ...natural }]
  for (const [name, value] of Object.entries(boundsUnder(fitting(whole, rect, aspect), whole)))
    image.attributes.set(name, `${value}`)
  image.attributes.set('preserveAspectRatio', 'none')
  if (/pixelated|crisp/.test(image.attributes.get('image-rendering') ?? ''))
    image.attributes.set('image-rendering', 'optimizeSpeed')
  if (!aspect?.includes('slice')) return
  sink(image, OUTER)
  enclose(image, IDENTITY, rect, job)
}

/** The pictures in an SVG. We decode them ourselves, and hand resvg a PNG no larger than it will be shown. */
export class Embedded {
  readonly #job: Job
  readonly #opened = new Map<string, Content | undefined>()
  readonly #wanted = new Map<Content, { scale: number; users: Element['attributes'][] }>()

  constructor(root: Element, job: Job) {
    this.#job = job
    for (const element of allIn(root).filter(({ name }) => name === 'image' || name === 'feImage')) {
      const link = element.attributes.get('href') ?? ''
      if (element.name === 'feImage' && link.startsWith('#')) continue
      if (!this.#opened.has(link)) this.#opened.set(link, this.#open(link))
      const content = this.#opened.get(link)
      if (!content) element.attributes.set('display', 'none')
      else if (element.name === 'image') frame(element, uprightSize(content), job)
    }
  }

  /** Notes that an element shows its picture over so many of the canvas's pixels. */
  show({ attributes }: Element, size: Size): void {
    const content = this.#opened.get(attributes.get('href') ?? '')
    if (!content) return
    const { width, height } = uprightSize(content)
    const most = Math.min(
      content.kind === 'svg' ? Infinity : 1,
      Math.sqrt(MOST_PIXELS_EACH / (width * height)),
    )
    const wanted = this.#wanted.get(content) ?? { scale: 0, users: [] }
    wanted.scale = Math.max(wanted.scale, Math.min(most, Math.max(size.width / width, size.height / height)))
    wanted.users.push(attributes)
    this.#wanted.set(content, wanted)
  }

  /** What resvg will hold: a copy for each element. */
  get pixels(): number {
    return [...this.#wanted].reduce(
      (sum, [{ width, height }, { scale, users }]) => sum + width * height * scale ** 2 * users.length,
      0,
    )
  }

  /** Leaves no link in `root` but to our own PNGs and its own elements. */
  async fill(
    root: Element,
    draw: (content: Content, size: Size, among: number) => Promise<Bitmap>,
  ): Promise<void> {
    for (const { attributes } of allIn(root))
      if (!attributes.get('href')?.startsWith('#')) attributes.delete('href')
    for (const [content, { scale, users }] of this.#wanted) {
      const { width, height } = uprightSize(content)
      const side = (length: number): number =>
        Math.min(MOST_PIXELS_EACH / 100, Math.max(1, Math.round(length * scale)))
      if (content.kind !== 'svg') this.#job.allowance.spend('pixels', width * height)
      try {
        const bitmap = await draw(content, { width: side(width), height: side(height) }, this.#wanted.size)
        const png = encodePng(bitmap)
        free(bitmap.data)
        const link = `data:image/png;base64,${Buffer.from(png).toString('base64')}`
        for (const attributes of users) attributes.set('href', link)
      } catch (error) {
        this.#omit(error)
      }
    }
  }

  #open(link: string): Content | undefined {
    // XML has made spaces of the line breaks.
    const file = dataUrlBytes(/^[^,]*;\s*base64/.test(link) ? link.replaceAll(' ', '') : link)
    if (!file) return void (link && this.#job.omit('the other files that it links to'))
    this.#job.allowance.spend('pictures')
    try {
      const content = readRaster(file) ?? readSvg(file, this.#job.context.budget.work)
      if (content.kind === 'svg') this.#job.allowance.spend('steps', content.text.length * 4)
      return content
    } catch (error) {
      return void this.#omit(error)
    }
  }

  #omit(error: unknown): void {
    if (!(error instanceof PictureFailure) || error instanceof OverBudget) throw error
    this.#job.omit(`an embedded picture that ${error.message}`)
  }
}
