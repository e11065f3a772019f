import type { Declaration } from '../../../css/declarations.ts'

export const COLOURS = new Set([
  'fill',
  'stroke',
  'color',
  'stop-color',
  'flood-color',
  'lighting-color',
  'background-color',
])

/** What CSS may set. The rest either is an attribute only, or changes nothing in a still picture. */
const PROPERTIES = new RegExp(
  `^(?:--.*|${[
    '(?:fill|clip)(?:-rule)?|(?:fill|stroke|stop|flood)-opacity|(?:(?:stop|flood|lighting)-)?color|color-interpolation-filters',
    'stroke(?:-(?:width|linecap|linejoin|miterlimit|dasharray|dashoffset))?|marker-(?:start|mid|end)|clip-path|mask(?:-type)?',
    'font-(?:family|size|style|weight)|text-(?:anchor|transform|decoration(?:-line)?)|transform(?:-origin|-box)?',
    '(?:letter|word)-spacing|(?:dominant|alignment)-baseline|baseline-shift|white-space|writing-mode|direction',
    'display|visibility|opacity|overflow|filter|isolation|mix-blend-mode|paint-order|vector-effect',
    '(?:shape|image)-rendering|background-color|translate|rotate|scale',
    'd|[cr]?[xy]|r|width|height',
  ].join('|')})$`,
)
const FONT = /^((?:[\w-]+\s+){0,4}?)([\d.]+(?:[a-z]+|%))(?:\s*\/\s*\S+)?\s+(.+)$/is

function fontParts(font: string): [string, string][] {
  const [, words = '', size, family] = FONT.exec(font) ?? []
  if (!size) return []
  return [
    ['font-style', /italic|oblique/.test(words) ? 'italic' : 'normal'],
    ['font-weight', /bolder|bold|lighter|\d+/.exec(words)?.[0] ?? 'normal'],
    ['font-size', size],
    ['font-family', family!],
  ]
}

/** A declaration as the attributes that say the same. */
export function attributesFor({ name, value }: Declaration): [string, string][] {
  if (name === 'font') return fontParts(value)
  if (name === 'marker') return ['start', 'mid', 'end'].map((place) => [`marker-${place}`, value])
  if (name === 'background') return [['background-color', value]]
  if (name === 'mask-image') return [['mask', value]]
  if (name === 'd') return [['d', /["']([^"']*)/.exec(value)?.[1] ?? '']]
  return /^[\w-]+$/.test(name) && PROPERTIES.test(name) ? [[name, value]] : []
}
