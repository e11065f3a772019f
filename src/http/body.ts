import { isUtf8 } from 'node:buffer'
import { within } from '../async/deadline.ts'
import { readBody } from '../async/read-body.ts'
import { Problem } from '../problem.ts'
import { parseQuery } from './query.ts'

const LARGEST_BODY_BYTES = 8192
const BODY_PATIENCE_MS = 5000
const LARGE_BODY_PATIENCE_MS = 30_000

export function invalidBody(message: string): Problem {
  return new Problem(400, 'invalid_body', message)
}

function jsonField(text: string, name: string): unknown {
  try {
    return Object.entries(JSON.parse(text) ?? {}).find(([key]) => key.toLowerCase() === name)?.[1]
  } catch {
    throw invalidBody(`The body is not valid JSON. Send {"${name}":"…"}.`)
  }
}

async function multipartField(bytes: Uint8Array, type: string, name: string): Promise<unknown> {
  try {
    return (await new Response(bytes, { headers: { 'Content-Type': type } }).formData()).get(name)
  } catch {
    throw invalidBody('The body is not a valid multipart form.')
  }
}

async function wholeBody(
  request: Request,
  maxBytes: number,
  patienceMs: number,
  mend: string,
): Promise<Uint8Array> {
  const bytes = await within(patienceMs, readBody(request, maxBytes)).catch(() => {
    throw new Problem(408, 'body_incomplete', 'The request body did not arrive whole. Send it again.')
  })
  if (bytes) return bytes
  throw new Problem(413, 'body_too_large', `The body is over ${maxBytes} bytes. ${mend}`)
}

/** A body as JSON, whatever its label. */
export async function jsonBody(request: Request, maxBytes: number): Promise<unknown> {
  const bytes = await wholeBody(request, maxBytes, LARGE_BODY_PATIENCE_MS, 'Give large pictures by URL.')
  if (!isUtf8(bytes)) throw invalidBody('The body is not UTF-8. Encode it so, as JSON must be.')
  try {
    return JSON.parse(new TextDecoder().decode(bytes))
  } catch (error) {
    throw invalidBody(`The body is not valid JSON: ${(error as Error).message}.`)
  }
}

/** One text field of a small JSON or form body. JSON is known by its look, since clients often mislabel it. */
export async function bodyField(request: Request, name: string): Promise<string | undefined> {
  const bytes = await wholeBody(request, LARGEST_BODY_BYTES, BODY_PATIENCE_MS, `Send only the ${name}.`)
  const type = request.headers.get('Content-Type') ?? ''
  const text = new TextDecoder().decode(bytes).trim()
  if (!text) return undefined

  let value: unknown
  if (/^multipart\//i.test(type)) value = await multipartField(bytes, type, name)
  else if (/json/i.test(type) || text.startsWith('{')) value = jsonField(text, name)
  else value = parseQuery(text).get(name)

  if (value === undefined || value === null) return undefined
  if (typeof value !== 'string') throw invalidBody(`The ${name} in the body must be text.`)
  return value.trim() || undefined
}
