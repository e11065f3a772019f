import { Buffer } from 'node:buffer'
import type { Rect } from '../../raster/bitmap.ts'
import { numbers } from './objects.ts'

/** Any other, such as `javascript:` or `file:`, could act on the reader's machine. */
const SCHEMES = ['http:', 'https:', 'mailto:', 'tel:']

/** The ASCII address that a PDF's link would open, or nothing if it is relative or has another scheme. */
export function linkAddress(href: string): string | undefined {
  const url = URL.canParse(href) ? new URL(href) : undefined
  return url && SCHEMES.includes(url.protocol) ? url.href.replaceAll(' ', '%20') : undefined
}

/** What makes a link open an address, if it may. In hex, so that no bracket in the address can end its string. */
export function addressAction(href: string): string | undefined {
  const address = linkAddress(href)
  return address && `/A<</S/URI/URI<${Buffer.from(address).toString('hex')}>>>`
}

/** A link's annotation, on a page that is `height` pixels high and has `scale` points to each. */
export function linkAnnotation(rect: Rect, action: string, height: number, scale: number): string {
  const corners = [rect.x, height - rect.y - rect.height, rect.x + rect.width, height - rect.y]
  return `<</Type/Annot/Subtype/Link/Border[0 0 0]/Rect[${numbers(corners.map((side) => side * scale))}]${action}>>`
}
