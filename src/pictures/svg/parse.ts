import { gunzipSync } from 'node:zlib'
import { parseXml, XmlElement, XmlText } from '@rgrove/parse-xml'
import { adopt, type Element } from '../../svg/element.ts'
import { PictureFailure, tooManyBytes, unreadable } from '../failure.ts'
import { bufferOf } from '../formats/buffer-of.ts'
import { hasText } from '../formats/raster.ts'
import { Allowance, DEEPEST, tooComplex, tooDeep } from './limits.ts'

const LARGEST_BYTES = 4 * 2 ** 20
/** Without its embedded pictures. Parsed, markup takes many times its length. */
const LARGEST_MARKUP = 2 ** 20
/** resvg compares each with every other. */
const MOST_ATTRIBUTES = 200
const SVG_NAMESPACE = 'http://www.w3.org/2000/svg'
const ENTITY = /<!ENTITY\s+([\w.-]+)\s+(?:"([^"<]*)"|'([^'<]*)')/g

function unzipped(file: Uint8Array): Uint8Array {
  try {
    return hasText(file, 0, '\x1f\x8b') ? gunzipSync(file, { maxOutputLength: LARGEST_BYTES }) : file
  } catch (error) {
    throw error instanceof RangeError ? tooManyBytes(LARGEST_BYTES) : unreadable()
  }
}

function decoderFor(file: Uint8Array): TextDecoder {
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(bufferOf(file).toString('latin1', 0, 100))
  try {
    return new TextDecoder(file[0] === 0xff ? 'utf-16le' : file[0] === 0xfe ? 'utf-16be' : declared?.[1])
  } catch {
    return new TextDecoder()
  }
}

function embeddedLength(text: string): number {
  let length = 0
  for (const [base64] of text.matchAll(/;base64,[^"'<)]*/g)) length += base64.length
  return length
}

export function svgText(bytes: Uint8Array): string {
  const file = unzipped(bytes)
  const decoder = decoderFor(file)
  if (!decoder.decode(file.subarray(0, 512)).trimStart().startsWith('<')) throw unreadable()
  if (file.length > LARGEST_BYTES) throw tooManyBytes(LARGEST_BYTES)
  const text = decoder.decode(file).trim()
  if (text.length > LARGEST_MARKUP && text.length - embeddedLength(text) > LARGEST_MARKUP)
    throw tooManyBytes(LARGEST_MARKUP)
  return text
}

/** Illustrator names its namespaces and styles in entities. One inside another is not expanded. */
function entitiesIn(text: string): (reference: string) => string | undefined {
  const values = new Map([['&nbsp;', '\u00a0']])
  for (const [, name, double, single] of text.matchAll(ENTITY)) values.set(`&${name};`, double ?? single!)
  let length = 0
  return (reference) => {
    length += values.get(reference)?.length ?? 0
    if (length > LARGEST_MARKUP) throw tooComplex('over 1 MB of entities')
    return values.get(reference)
  }
}

/** `prefix` is the one that stands for SVG's own namespace, if any does. What belongs to others is left out. */
function converted(xml: XmlElement, prefix: string, depth: number): Element | undefined {
  if (depth > DEEPEST) throw tooDeep()
  const name = xml.name.startsWith(prefix) ? xml.name.slice(prefix.length) : xml.name
  if (name.includes(':') || (depth > 0 && (xml.attributes.xmlns || SVG_NAMESPACE) !== SVG_NAMESPACE))
    return undefined
  if (Object.keys(xml.attributes).length > MOST_ATTRIBUTES)
    throw tooComplex(`over ${MOST_ATTRIBUTES} attributes on one element`)
  const attributes = new Map<string, string>()
  for (const [key, value] of Object.entries(xml.attributes)) {
    if (key.endsWith(':href')) attributes.set('href', xml.attributes.href ?? value)
    else if (key === 'xml:space') attributes.set('white-space', value === 'preserve' ? 'pre' : 'normal')
    else if (!key.includes(':') && key !== 'xmlns') attributes.set(key, value)
  }
  const children = xml.children.flatMap((child): Element['children'] => {
    const element = child instanceof XmlElement && converted(child, prefix, depth + 1)
    return element ? [element] : child instanceof XmlText ? [child.text] : []
  })
  return adopt({ name, attributes, children }, children)
}

function xmlOf(text: string): XmlElement {
  try {
    return parseXml(text, { resolveUndefinedEntity: entitiesIn(text), ignoreUndefinedEntities: true }).root!
  } catch (error) {
    if (error instanceof PictureFailure) throw error
    if (error instanceof RangeError) throw tooDeep()
    const { line } = error as { line?: number }
    throw text.includes('<svg')
      ? new PictureFailure(`is unreadable: an SVG with broken XML on line ${line}`)
      : unreadable()
  }
}

export function parseSvg(text: string): Element {
  const allowance = new Allowance()
  for (const _ of text.matchAll(/<[^/]/g)) allowance.spend('elements')
  const xml = xmlOf(text)
  const root = converted(xml, xml.name.slice(0, xml.name.indexOf(':') + 1), 0)
  if (root?.name !== 'svg') throw unreadable()
  return root
}
