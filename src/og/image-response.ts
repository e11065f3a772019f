import { Buffer } from 'node:buffer'
import { MEDIA_TYPES } from '../encode/image.ts'
import { checkedFormat } from '../engine/draw.ts'
import { free } from '../raster/free.ts'
import type { RenderOptions } from './options.ts'
import { drawHere, type Element } from './render.ts'

export type ImageResponseOptions = RenderOptions & ConstructorParameters<typeof Response>[1]

const FOR_GOOD = 'public, immutable, no-transform, max-age=31536000'
const IN_DEVELOPMENT = 'no-cache, no-store'
/** Soon enough that a picture which comes back is seen. */
const INCOMPLETE = 'public, no-transform, max-age=60'

const forHeader = (text: string): string => text.replace(/[^ -~]/g, '?').slice(0, 1000)

/** On workerd, what a `Response` holds waits for a full collection. Text brings that nearer, where bytes would pile up. */
function asText(bytes: Uint8Array): string {
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
  free(bytes)
  return text
}

function asBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length)
  Buffer.from(bytes.buffer).write(text, 'latin1')
  return bytes
}

/**
 * An image as a `Response`, as in @vercel/og.
 *
 * A response must have its status before the image is drawn. So this one can also be awaited, which every server
 * does with what a handler returns: it then gives the finished response, with its length, or throws the mistake.
 *
 * @example
 * return new ImageResponse(<div tw="p-20 text-6xl bg-white">Hello</div>)
 */
export class ImageResponse extends Response {
  constructor(element: Element, options: ImageResponseOptions = {}) {
    const { status, statusText } = options
    const headers = new Headers(options.headers)
    const defaults = {
      'content-type': MEDIA_TYPES[checkedFormat(options)],
      'cache-control': process.env.NODE_ENV === 'development' ? IN_DEVELOPMENT : FOR_GOOD,
    }
    for (const [name, value] of Object.entries(defaults)) if (!headers.has(name)) headers.set(name, value)

    const drawn = drawHere(element, options).then(({ bytes, ...rest }) => ({ ...rest, file: asText(bytes) }))
    const body = new ReadableStream(
      {
        start: () => drawn.then(() => {}),
        async pull(controller) {
          controller.enqueue(asBytes((await drawn).file))
          controller.close()
        },
      },
      { highWaterMark: 0 },
    )
    super(body, { headers, status, statusText })

    const finished = async (): Promise<Response> => {
      const { file, warnings, isIncomplete } = await drawn
      const response = new Response(asBytes(file), this)
      response.headers.set('content-length', `${file.length}`)
      if (warnings.length > 0) response.headers.set('x-image-warning', forHeader(warnings.join('; ')))
      if (isIncomplete && response.headers.get('cache-control') === FOR_GOOD)
        response.headers.set('cache-control', INCOMPLETE)
      return Object.setPrototypeOf(response, new.target.prototype)
    }
    Object.defineProperty(this, 'then', { value: (...takers: []) => finished().then(...takers) })
  }
}
