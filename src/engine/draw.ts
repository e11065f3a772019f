import { parseChoice } from '../choice.ts'
import { encodePages, encodeScene, LARGEST_DEFAULT_BYTES } from '../encode/encode.ts'
import { FORMATS, type Format } from '../encode/image.ts'
import { placedPages } from '../encode/pages.ts'
import { linkAddress } from '../encode/pdf/links.ts'
import { CardBudget } from '../pictures/budget/card-budget.ts'
import { quoted } from '../problem.ts'
import { canvasSize, checkQuality, inPixels, type SizeOptions } from './canvas-size.ts'
import { type CardType, composeFrame } from './compose-frame.ts'
import { missingNotices } from './fonts/missing.ts'
import type { Filled } from './frame/fill.ts'
import type { FileSource } from './linked/linked-files.ts'
import { templateProblem } from './template-problem.ts'
import { type Expanded, HTML } from './tree/expanded.ts'
import { frameOf, type Styling } from './tree/frame.ts'
import { expand } from './tree/jsx.ts'
import { unknownOptionWarnings } from './unknown-options.ts'

/** JSX from React, Preact, Vue, Hono or GasFire, plain `{ type, props }` objects, or what `html` gives. */
export type Element = object | string | number | bigint | boolean | null | undefined

export interface DrawOptions extends SizeOptions, Styling {
  /** Default `png`. */
  format?: Exclude<Format, 'gif'> | 'jpg'
  /** For JPEG and WebP, from 1 to 100. */
  quality?: number
  /** Whose defaults JSX has. Default `vercel`: every element is a flexbox, as in @vercel/og. */
  defaults?: 'browser' | 'vercel'
  /** Outlines every box. */
  debug?: boolean
}

/** Where one page's files come from. */
export interface Sources {
  pictures: FileSource
  type: CardType
  /** Called once the files are no longer needed. */
  release?(): void
}

export interface Drawn {
  bytes: Uint8Array<ArrayBuffer>
  format: Format
  /** What the image had to do without, and why. */
  warnings: string[]
  /** Whether another try might give a better image. */
  isIncomplete: boolean
}

const LIKE_MARKUP = /<(?:!doctype|\/[a-z][\w-]*>|[a-z][\w-]*(?:\s+[\w-]+=|\s*\/>))/i

/** Throws at once for a mistake in the options, and gives the format. */
export function checkedFormat(options: DrawOptions): Format {
  const { format = 'png', defaults = 'vercel', css = '', tailwind = false } = options
  canvasSize(options)
  checkQuality(options.quality)
  parseChoice('defaults', defaults, ['browser', 'vercel'])
  if (typeof css !== 'string') throw new TypeError('The option css must be the text of a style sheet.')
  if (typeof tailwind === 'object')
    throw new TypeError('The option tailwind must be true, or CSS such as a @theme.')
  return parseChoice('format', format.replace(/^jpg$/i, 'jpeg'), FORMATS)
}

/** A template may leave out a picture that its card lacks, and so may a page. Here the caller has forgotten one. */
function refuseEmptyImages(design: readonly Expanded[]): void {
  for (const item of design) {
    if (typeof item === 'string' || item.type === HTML) continue
    if (item.type === 'img' && !item.props.src) throw templateProblem('an <img> has no src.')
    if (item.type === 'img' && typeof item.props.src !== 'string')
      throw templateProblem('the src of an <img> must be a path, a URL or bytes.')
    refuseEmptyImages(item.children)
  }
}

/** A Worker's template keeps its component's error from strangers. This one goes to the caller's own code. */
function withCause(error: Error): never {
  throw error.cause instanceof Error
    ? new Error(`${error.message} ${error.cause.message}`, { cause: error.cause })
    : error
}

/** How many of a design's outermost items take room. */
const shownCount = (design: readonly Expanded[]): number =>
  design.filter((item) => typeof item === 'object' && !/^(?:style|link|meta|title)$/.test(item.type)).length

type Page = Filled & { budget: CardBudget }

async function fill(
  element: Element,
  options: DrawOptions,
  { pictures, type, release }: Sources,
): Promise<Page> {
  const { defaults, css, tailwind, debug } = options
  const size = { ...canvasSize(options), paged: checkedFormat(options) === 'pdf' }
  const design = await expand(element).catch(withCause)
  if (design.length === 0) throw templateProblem('there is no element to draw.')
  refuseEmptyImages(design)
  const page = defaults?.toLowerCase() === 'browser' ? 'browser' : 'vercel'
  const frame = async (without: ReadonlySet<string>) =>
    frameOf(design, without, { page, css, tailwind, debug, grows: size.grows })
  const budget = new CardBudget(inPixels(size))
  const filled = await composeFrame(frame, size, pictures, type, budget).finally(release)
  if (design.some((item) => typeof item === 'string' && LIKE_MARKUP.test(item)))
    filled.warnings.add(
      'a string is drawn as text, though this one looks like markup: to draw it as HTML, use html()',
    )
  const isList = Array.isArray(element) && element.length > 1
  if (isList && shownCount(design) > 1 && !size.paged)
    filled.warnings.add(
      `a list of ${shownCount(design)} elements is drawn as one image, which may show only the first: draw each by itself, put them in one element, or set format: 'pdf' for a page each`,
    )
  return { ...filled, budget }
}

function warningsOf({ failures, flaws, warnings }: Page): string[] {
  return [
    ...Array.from(failures, ([src, { message }]) => `the picture ${quoted(src)} ${message}`),
    ...warnings.failures,
    ...flaws.map(([src, flaw]) => `the picture ${quoted(src)} ${flaw}`),
    ...warnings.list(),
  ]
}

function lostLinkWarnings(designs: readonly Page[]): string[] {
  return placedPages(designs.map(({ scene }) => scene)).flatMap(({ scene: { links = [] }, destinationOf }) =>
    links.flatMap(({ href }) => {
      if (linkAddress(href) || destinationOf(href)) return []
      const cause = href.trim().startsWith('#')
        ? 'no element that is drawn has that id'
        : 'a PDF needs a whole http, https, mailto or tel address'
      return `the link to ${quoted(href)} is left out: ${cause}`
    }),
  )
}

/** PNG is the default, as in @vercel/og, but it is a poor one for a photograph. */
function sizeWarnings({ photographic }: Page, { length }: Uint8Array, { format }: DrawOptions): string[] {
  if (format || !photographic || length < LARGEST_DEFAULT_BYTES) return []
  const [size, limit] = [length, LARGEST_DEFAULT_BYTES].map((bytes) => `${Math.round(bytes / 1000)} KB`)
  return [
    `the PNG is ${size}, and some apps drop a preview of over ${limit}: set format: 'jpeg' for a photograph, or format: 'png' to keep it`,
  ]
}

/** Draws a design. As a PDF, each element of a list starts a page, and so does each forced break. */
export async function draw(element: Element, options: DrawOptions, sources: () => Sources): Promise<Drawn> {
  const asked = checkedFormat(options)
  const pages: Page[] = []
  for (const page of asked === 'pdf' && Array.isArray(element) && element.length > 0 ? element : [element])
    pages.push(await fill(page, options, sources()))
  const scenes = pages.map(({ scene }) => ({ ...scene, transparent: true }))
  const { bytes, format } = await (asked === 'pdf'
    ? encodePages(scenes)
    : encodeScene(scenes[0]!, asked, false, options.quality))
  for (const { budget } of pages) budget.freePixels()
  const warnings = [
    ...unknownOptionWarnings(options),
    ...new Set([...pages.flatMap(warningsOf), ...(format === 'pdf' ? lostLinkWarnings(pages) : [])]),
    ...missingNotices([...new Set(pages.flatMap((page) => page.missing))]),
    ...sizeWarnings(pages[0]!, bytes, options),
  ]
  const isIncomplete = pages.some(({ failures, warnings }) => failures.size + warnings.failures.size > 0)
  return { bytes: bytes as Uint8Array<ArrayBuffer>, format, warnings, isIncomplete }
}
