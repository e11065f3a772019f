import type { CardRequest } from '../cards/request.ts'
import { isDataUrl } from '../pictures/data-url.ts'
import { type Parameters, percentDecode } from './query.ts'

/** A shorter text may be in any picture by chance, and cannot make one costly. */
const SHORTEST_PART = 24

/** Text's letters and digits, which stay the same when it is escaped for a `url()`. */
const skeletonOf = (text: string): string =>
  percentDecode(text)
    .toLowerCase()
    .replace(/%[\da-f]{2}|[^a-z\d]/g, '')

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
  const texts = sent.flatMap(([, value]) => textsIn(value))
  return (src) => {
    if (!isDataUrl(src)) return false
    const picture = skeletonOf(src)
    // A template may cut a picture out of a value, or add to one, as `data:image/png;base64,{{ code }}` does.
    return texts.some((text) => {
      const skeleton = skeletonOf(text)
      const mayBePart = /data:/i.test(text) || skeleton.length >= SHORTEST_PART
      return skeleton.includes(picture) || (mayBePart && picture.includes(skeleton))
    })
  }
}
