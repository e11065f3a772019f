// Stands in for Satori's parser/background.ts: https://drafts.csswg.org/css-backgrounds/#background
import { isColor } from 'satori-source/parser/color.ts'
import { partsOf } from '../../../../css/value-parts.ts'

const LENGTH = /^(?:[+-]?[\d.]+[a-z%]*$|(?:calc|min|max|clamp)\()/

/** The words that each part of a layer takes, and how many of them. */
const PARTS = {
  image: [/^(?:none$|(?:url|(?:repeating-)?(?:linear|radial|conic)-gradient)\()/, 1],
  repeat: [/^(?:repeat(?:-[xy])?|no-repeat|space|round)$/, 2],
  attachment: [/^(?:scroll|fixed|local)$/, 1],
  boxes: [/^(?:(?:border|padding|content)-box|text)$/, 2],
  size: [{ test: (word: string) => /^(?:auto|cover|contain)$/.test(word) || LENGTH.test(word) }, 2],
  position: [
    { test: (word: string) => /^(?:left|right|top|bottom|center)$/.test(word) || LENGTH.test(word) },
    4,
  ],
  color: [{ test: isColor }, 1],
} as const

type Layer = Partial<Record<keyof typeof PARTS, string[]>>

/** Undefined if the text is no layer. The size is what follows a slash, which must follow the position. */
function layerOf(text: string): Layer | undefined {
  const layer: Layer = {}
  let previous: string | undefined
  for (const word of partsOf(partsOf(text, '/').join(' / '), ' ')) {
    const mayBeSize = previous === '/' || previous === 'size'
    const name = (Object.keys(PARTS) as (keyof Layer)[]).find(
      (part) => (part !== 'size' || mayBeSize) && PARTS[part][0].test(word),
    )
    if (word === '/' ? previous !== 'position' : !name || (previous === '/' && name !== 'size'))
      return undefined
    previous = name ?? word
    if (!name) continue
    layer[name] = [...(layer[name] ?? []), word]
    if (layer[name].length > PARTS[name][1]) return undefined
  }
  return previous && previous !== '/' ? layer : undefined
}

/** The longhands of a `background`. Those that it leaves out are undefined, which resets them. */
export function expandBackground(value: string): Record<string, string | undefined> {
  const layers = partsOf(value, ',').map(layerOf) as Layer[]
  if (layers.some((layer, index) => !layer || (layer.color && index < layers.length - 1)))
    throw new Error(`Invalid \`background\` value: "${value}".`)
  const hasImage = layers.some(({ image }) => image && image[0] !== 'none')
  const list = (entry: (layer: Layer) => string | undefined, initial: string): string | undefined =>
    hasImage ? layers.map((layer) => entry(layer) ?? initial).join(', ') : undefined
  return {
    backgroundColor: layers.at(-1)!.color?.[0],
    backgroundImage: list(({ image }) => image?.[0], 'none'),
    backgroundPosition: list(({ position }) => position?.join(' '), '0% 0%'),
    backgroundSize: list(({ size }) => size?.join(' '), 'auto'),
    backgroundRepeat: list(({ repeat }) => repeat?.join(' '), 'repeat'),
    backgroundAttachment: list(({ attachment }) => attachment?.[0], 'scroll'),
    backgroundOrigin: list(({ boxes }) => boxes?.[0], 'padding-box'),
    backgroundClip: list(({ boxes }) => boxes?.at(-1), 'border-box') ?? layers.at(-1)!.boxes?.at(-1),
  }
}
