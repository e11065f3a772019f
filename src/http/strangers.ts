import type { CardRequest } from '../cards/request.ts'
import { isDataUrl } from '../pictures/data-url.ts'
import type { Parameters } from './query.ts'

const textsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(textsIn)

/**
 * Tells which pictures came in a URL itself: the `data:` URLs in any of its parameters, since a template may show a
 * text field as a picture. The brand's logo, a field's default and the template's own pictures are the owner's.
 */
export function strangersPictures(
  { card, fields }: CardRequest,
  parameters: Parameters,
): (src: string) => boolean {
  const sent = Object.entries({ ...card, ...fields }).filter(([name]) =>
    parameters.get(name.toLowerCase())?.trim(),
  )
  const texts = sent.flatMap(([, value]) => textsIn(value)).filter((text) => /data:/i.test(text))
  // A template may cut a picture out of a value, or add to one.
  return (src) => isDataUrl(src) && texts.some((text) => text.includes(src.trim()) || src.includes(text))
}
