import { Buffer } from 'node:buffer'
import type { Link } from '../../raster/scene.ts'
import { numbers } from './objects.ts'

/** Any other, such as `javascript:` or `file:`, could act on the reader's machine. */
const SCHEMES = ['http:', 'https:', 'mailto:', 'tel:']

/** The ASCII address that a PDF's link would open, or nothing if it is relative or has another scheme. */
export function linkAddress(href: string): string | undefined {
  const url = URL.canParse(href) ? new URL(href) : undefined
  return url && SCHEMES.includes(url.protocol) ? url.href.replaceAll(' ', '%20') : undefined
}

/** A link's annotation, on a page that is `height` pixels high and has `scale` points to each. */
export function linkAnnotation({ rect, href }: Link, height: number, scale: number): string | undefined {
  const address = linkAddress(href)
  if (!address) return undefined
  const corners = [rect.x, height - rect.y - rect.height, rect.x + rect.width, height - rect.y]
  // In hex, so that no bracket in the address can end its string.
  const action = `/A<</S/URI/URI<${Buffer.from(address).toString('hex')}>>>`
  return `<</Type/Annot/Subtype/Link/Border[0 0 0]/Rect[${numbers(corners.map((side) => side * scale))}]${action}>>`
}
