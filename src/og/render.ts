import { encodePages, encodeScene } from '../encode/encode.ts'
import type { Format } from '../encode/image.ts'
import { composeFrame } from '../engine/compose-frame.ts'
import { missingNotices } from '../engine/fonts/missing.ts'
import type { Filled } from '../engine/layout/frame/fill.ts'
import { templateProblem } from '../engine/template-problem.ts'
import { frameOf } from '../engine/tree/frame.ts'
import { type Expanded, expand } from '../engine/tree/jsx.ts'
import type { Downloads } from '../pictures/download.ts'
import { quoted } from '../problem.ts'
import { formatOf, type RenderOptions, sizeOf } from './options.ts'
import { assetsOf, picturesOf, typeOf } from './sources.ts'

/** JSX from React, Hono or GasFire, or plain `{ type, props }` objects. */
export type Element = object | string | number | bigint | boolean | null | undefined

export interface Rendered {
  bytes: Uint8Array<ArrayBuffer>
  format: Format
  /** What the image had to do without, and why. */
  warnings: string[]
}

/** A template may leave out a picture that its card lacks, but here the caller has forgotten one. */
function refuseEmptyImages(design: readonly Expanded[]): void {
  for (const item of design) {
    if (typeof item === 'string') continue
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

type Page = Filled & { downloads: Downloads; lacking: Set<string> }

async function fill(element: Element, options: RenderOptions): Promise<Page> {
  const size = sizeOf(options)
  const design = await expand(element).catch(withCause)
  if (design.length === 0) throw templateProblem('there is no element to draw.')
  refuseEmptyImages(design)
  const assets = assetsOf(options)
  const pictures = picturesOf(options, assets)
  const frame = async (without: ReadonlySet<string>) =>
    Object.assign(frameOf(design, without, 'vercel'), { debug: options.debug })
  const { downloads } = pictures
  const filled = await composeFrame(frame, size, pictures, typeOf(options, assets)).finally(() =>
    downloads.release(),
  )
  return { ...filled, downloads, lacking: assets.notices }
}

const pagesOf = (element: Element): Element[] =>
  Array.isArray(element) && element.length > 0 ? element : [element]

/** `isIncomplete` is whether another try might give a better image. */
export async function draw(
  element: Element,
  options: RenderOptions,
): Promise<Rendered & { isIncomplete: boolean }> {
  const asked = formatOf(options)
  const pages: Page[] = []
  for (const page of asked === 'pdf' ? pagesOf(element) : [element]) pages.push(await fill(page, options))
  const scenes = pages.map(({ scene }) => ({ ...scene, transparent: true }))
  const failures = new Map(pages.flatMap((page) => [...page.failures]))
  const missing = [...new Set(pages.flatMap((page) => page.missing))]
  const { bytes, format } = await (asked === 'pdf'
    ? encodePages(scenes)
    : encodeScene(scenes[0]!, asked, false))
  for (const { downloads } of pages) downloads.finish()
  const lacking = new Set(pages.flatMap((page) => [...page.lacking]))
  const { emoji = 'twemoji' } = options
  const warnings = [
    ...Array.from(failures, ([src, { message }]) => `the picture ${quoted(src)} ${message}`),
    ...new Set(
      pages.flatMap(({ flaws }) => flaws.map(([src, flaw]) => `the picture ${quoted(src)} ${flaw}`)),
    ),
    ...missingNotices(missing),
    ...lacking,
    ...(emoji === 'twemoji' ? [] : [`emoji are Twemoji, not ${quoted(emoji)}`]),
  ]
  return {
    bytes: bytes as Uint8Array<ArrayBuffer>,
    format,
    warnings,
    isIncomplete: failures.size + lacking.size > 0,
  }
}

/**
 * Draws a design. With `format: 'pdf'`, a list of elements gives a page for each.
 *
 * @example
 * const { bytes } = await render(<div tw="p-20 text-6xl bg-white">Hello</div>, { width: 800, height: 400 })
 */
export async function render(element: Element, options: RenderOptions = {}): Promise<Rendered> {
  const { bytes, format, warnings } = await draw(element, options)
  return { bytes, format, warnings }
}
