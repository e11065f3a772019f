import type { Design } from '../cards/design.ts'
import { withoutTailwindScript } from '../cards/files/tailwind-script.ts'
import { isCardParameter, parameterNameOf, STAND_OUT } from '../cards/parameter-names.ts'
import { type CardRequest, parseCardRequest } from '../cards/request.ts'
import { pixelsOf } from '../cards/sizes.ts'
import { type AnyTemplate, fieldsOf, freshSecondsOf } from '../cards/template.ts'
import { canvasSize, checkQuality } from '../engine/canvas-size.ts'
import { html } from '../engine/tree/html/element.ts'
import { Problem, quoted } from '../problem.ts'
import { invalidBody } from './body.ts'

interface Body {
  template?: string
  values?: Record<string, unknown>
  html?: string
  css?: string
  tailwind?: boolean | string
  size?: string
  width?: number
  height?: number | 'auto'
  scale?: number
  format?: string
  quality?: number
  store?: boolean
}

type Check = [wanted: string, holds: (value: unknown) => boolean]

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
const TEXT: Check = ['text', (value) => typeof value === 'string']
const NUMBER: Check = ['a number', (value) => typeof value === 'number']

export const BODY_KEYS: Record<keyof Body, Check> = {
  template: TEXT,
  // PHP writes an empty table as a list.
  values: ['an object', (value) => isObject(value) || (Array.isArray(value) && value.length === 0)],
  html: TEXT,
  css: TEXT,
  tailwind: ['true, false or CSS', (value) => typeof value === 'boolean' || typeof value === 'string'],
  size: TEXT,
  width: NUMBER,
  height: ['a number or "auto"', (value) => typeof value === 'number' || value === 'auto'],
  scale: NUMBER,
  format: TEXT,
  quality: NUMBER,
  store: ['true or false', (value) => typeof value === 'boolean'],
}

/** Many languages write `null` for what they leave out. */
function checkedBody(json: unknown): Body {
  if (!isObject(json))
    throw invalidBody('The body must be a JSON object: { template, values } or { html, css }.')
  const entries = Object.entries(json).filter(([, value]) => value !== null)
  for (const [key, value] of entries) {
    if (!Object.hasOwn(BODY_KEYS, key))
      throw invalidBody(
        `The body has ${quoted(key)}, which is not one of ${Object.keys(BODY_KEYS).join(', ')}. A template's fields go in values.`,
      )
    const [wanted, holds] = BODY_KEYS[key as keyof Body]
    if (!holds(value)) throw invalidBody(`${key} is ${quoted(JSON.stringify(value))}, and must be ${wanted}.`)
  }
  const body: Body = Object.fromEntries(entries)
  if (body.html !== undefined && (body.template ?? body.values) !== undefined)
    throw invalidBody(
      'The body has html beside template or values. Posted HTML is drawn as it is: send one or the other.',
    )
  if (!(body.html?.trim() || body.template || body.values))
    throw invalidBody('The body has nothing to draw. Send { template, values } or { html, css }.')
  return body
}

/** As a template's file, it has its lines named in warnings. */
function templateOfHtml(posted: string): AnyTemplate {
  const { text, tailwind } = withoutTailwindScript(posted)
  const file = { folder: '', name: 'html', sources: { html: text }, digest: '' }
  return Object.assign(() => html(text), { file, tailwind, needsTitle: false, transparent: true })
}

/** The request with the body's drawing options over the template's own. */
function withOptions(request: CardRequest, body: Body): CardRequest {
  const own = request.template
  const usual = pixelsOf(request.size)
  const {
    width = usual.width,
    height = own.height ?? usual.height,
    scale = own.scale,
    quality = own.quality,
  } = body
  try {
    canvasSize({ width, height, scale })
    checkQuality(quality)
  } catch (error) {
    throw invalidBody((error as Error).message)
  }
  const template: AnyTemplate = Object.assign((props: Parameters<AnyTemplate>[0]) => own(props), own, {
    scale,
    quality,
    height: height === 'auto' ? height : undefined,
    maxAge: freshSecondsOf(own),
    tailwind: body.tailwind ?? own.tailwind,
    css: [own.css, body.css].filter(Boolean).join('\n') || undefined,
  })
  const size = { width: Math.round(width), height: height === 'auto' ? usual.height : Math.round(height) }
  return { ...request, template, size, format: request.format ?? 'png' }
}

function unusedValues(names: string[], template: AnyTemplate): string[] {
  const fields = fieldsOf(template).map(([name]) => name.toLowerCase())
  const isUsed = (name: string): boolean =>
    isCardParameter(name) || name === STAND_OUT || fields.includes(name)
  return names
    .filter((name) => !isUsed(parameterNameOf(name)))
    .map(
      (name) =>
        `the value ${quoted(name)} is not used: the template's fields are ${fields.join(', ') || 'none'}`,
    )
}

export interface PostedCard {
  request: CardRequest
  store: boolean
  warnings: string[]
  /** Throws a failure to draw again, as the sender's mistake if the sender wrote the design. */
  blame(error: unknown): never
}

/** The card that a body of `POST /api/render` asks for. */
export function postedCard(json: unknown, design: Design): PostedCard {
  const body = checkedBody(json)
  const { values = {}, size, format, store = false } = body
  const name = body.html ? 'html' : body.template
  const options = Object.entries({ template: name, size, format }).filter(([, value]) => value)
  const given = new Map([
    ...Object.entries(values).map(([key, value]) => [parameterNameOf(key), value] as const),
    ...options,
  ])
  const templates = body.html ? new Map([['html', templateOfHtml(body.html)]]) : design.templates
  const request = parseCardRequest((key) => given.get(key), { ...design, templates })
  return {
    request: withOptions(request, body),
    store,
    warnings: unusedValues(Object.keys(values), request.template),
    blame(error) {
      if (!body.html || !(error instanceof Problem) || error.code !== 'invalid_template') throw error
      throw new Problem(400, 'invalid_html', error.message.replace('The template', 'The HTML'))
    },
  }
}
