import { type CardSize, defaultSizeOf, pixelsOf, type SizeName, sizes } from '../cards/sizes.ts'

export interface PageMeta {
  title: string
  /** The card's absolute URL. */
  image: string
  description?: string | null
  /** The page's own absolute URL. */
  url?: string | URL | null
  site?: string | null
  /** Describes the image. Default: the title. */
  alt?: string
  /** The Open Graph type. Default `website`. */
  type?: string
  /** The card's size, by name or in pixels. Default: what its URL asks for. */
  size?: CardSize
}

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
}

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => ESCAPES[character]!).replace(/[\r\n]+/g, ' ')

function sizeIn(image: string): SizeName {
  const query = new URLSearchParams(image.split('?')[1])
  const [size = '', template] = ['size', 'template'].map((name) => query.get(name)?.trim().toLowerCase())
  return Object.hasOwn(sizes, size) ? (size as SizeName) : defaultSizeOf(template)
}

/**
 * A page's Open Graph and Twitter tags, as escaped HTML.
 *
 * @example
 * metaTags({ title: 'Hello', image: await cardUrl(base, { title: 'Hello' }) })
 */
export function metaTags({
  title,
  image,
  description,
  url,
  site,
  alt = title,
  type = 'website',
  size,
}: PageMeta): string {
  const { width, height } = pixelsOf(size ?? sizeIn(image))
  const contents = {
    'og:type': type,
    'og:title': title,
    'og:description': description,
    'og:url': url,
    'og:site_name': site,
    'og:image': image,
    'og:image:width': width,
    'og:image:height': height,
    'og:image:alt': alt,
    'twitter:card': 'summary_large_image',
    'twitter:title': title,
    'twitter:description': description,
    'twitter:image': image,
    'twitter:image:alt': alt,
  }
  return Object.entries(contents)
    .filter(([, content]) => content)
    .map(
      ([name, content]) =>
        `<meta ${name.startsWith('og:') ? 'property' : 'name'}="${name}" content="${escaped(`${content}`)}">`,
    )
    .join('\n')
}
