import { type Bitmap, blankBitmap, pixelsOf, type Rect } from '../../raster/bitmap.ts'
import { colourOf } from '../../raster/colour.ts'
import { free } from '../../raster/free.ts'
import { solidColourOf } from '../../raster/layer-facts.ts'
import { effectPixels, painted } from '../../raster/paint/layers.ts'
import { type Gradient, type Group, type Layer, onlyCuts, type Paint } from '../../raster/scene.ts'
import { number, numbers } from './objects.ts'
import { box, clipOf, pathOf } from './paths.ts'
import { type Resources, rgb } from './resources.ts'

const [FILLED, UNSEEN, CLIPPING] = [0, 3, 7]
const WHITE = '#ffffff'

const isText = (layer: Layer): boolean =>
  Boolean(layer.wordings) &&
  (layer.kind === 'glyphs' || (layer.kind === 'shape' && layer.paint.kind === 'solid' && !layer.isStroke))
const isSmooth = (paint: Paint): paint is Gradient =>
  paint.kind !== 'solid' && paint.kind !== 'tile' && !paint.repeats
const keepsLayers = ({ effect, sharesLayers }: Group): boolean =>
  !effect || (effect.kind === 'shadow' && Boolean(effect.withSource) && !sharesLayers)

/** A blur this wide looks the same with a ninth of its pixels. */
const [HAZE_SIGMA, THINNING] = [24, 3]

function thinned(bitmap: Bitmap): Bitmap {
  const small = blankBitmap(Math.ceil(bitmap.width / THINNING), Math.ceil(bitmap.height / THINNING))
  const [from, to] = [pixelsOf(bitmap), pixelsOf(small)]
  for (let at = 0; at < to.length; at++) {
    const x = Math.floor((((at % small.width) + 0.5) * bitmap.width) / small.width)
    to[at] =
      from[
        Math.floor(((Math.floor(at / small.width) + 0.5) * bitmap.height) / small.height) * bitmap.width + x
      ]!
  }
  return small
}

/** A layer's pixels, before its opacity and blending. Of groups, only those with an effect go in as pixels. */
function bitmapOf(layer: Layer): Bitmap {
  if (layer.kind === 'pixels') return layer.bitmap
  return layer.kind === 'group' ? effectPixels(layer) : painted([{ ...layer, opacity: 1 }], layer.rect)
}

/** The operators that draw layers, in the scene's own coordinates. What PDF has no way to say goes in as pixels. */
export function pageOperators(all: readonly Layer[], resources: Resources): string {
  const fading = (opacity = 1): string =>
    opacity < 1 ? `${resources.state(`/ca ${number(opacity)}`)} gs` : ''
  const said = new Set<string>()
  /** Many elements may share one layer as their mask. */
  const images = new Map<Layer, string>()

  function text(layers: readonly Layer[], mode: number): string {
    const shown = layers.flatMap(({ wordings = [] }) =>
      wordings.map((wording) => resources.font.shown(wording)),
    )
    const wanted = mode === UNSEEN ? shown.filter((operators) => !said.has(operators)) : shown
    for (const operators of wanted) said.add(operators)
    return wanted.some(Boolean) ? `BT/F 1 Tf ${mode} Tr${wanted.join('')} ET` : ''
  }

  /** The text among pixels is laid over them unseen, to be found and copied. A shadow or a backdrop only repeats text. */
  function textWithin(layer: Layer): Layer[] {
    if (layer.kind !== 'group') return [layer]
    const repeats = layer.sharesLayers || (layer.effect?.kind === 'shadow' && !layer.effect.withSource)
    return repeats ? [] : [...layer.layers, ...layer.masks.flat()].flatMap(textWithin)
  }

  function imageOf(layer: Layer): string {
    const bitmap = bitmapOf(layer)
    const isHaze =
      layer.kind === 'group' &&
      layer.masks.length === 0 &&
      layer.effect?.kind === 'blur' &&
      layer.effect.sigma >= HAZE_SIGMA
    const image = resources.image(isHaze ? thinned(bitmap) : bitmap)
    if (layer.kind !== 'pixels') free(bitmap.data)
    return image
  }

  function pixels(layer: Layer): string {
    const { x, y, width, height } = layer.rect
    const image = images.get(layer) ?? imageOf(layer)
    images.set(layer, image)
    return `q ${width} 0 0 ${-height} ${x} ${y + height} cm ${image} Do Q ${text(textWithin(layer), UNSEEN)}`
  }

  function gradient(paint: Gradient, rect: Rect): string {
    const shaded = (stops: Gradient['stops']): string =>
      `${numbers(paint.matrix, 5)} cm ${resources.shading({ ...paint, stops })} sh`
    if (paint.stops.every(({ opacity }) => opacity === 1)) return shaded(paint.stops)
    const greys = paint.stops.map((stop) => ({
      ...stop,
      colour: colourOf(Array(3).fill(stop.opacity * 255)),
    }))
    return `${resources.mask(rect, shaded(greys))} gs ${shaded(paint.stops)}`
  }

  /** A mask that is only a white outline, or white text, is a clip, which every reader draws sharply. */
  function masked(operators: string, mask: readonly Layer[], rect: Rect): string {
    const [first, second] = mask
    const isClip = mask.every((layer) => solidColourOf(layer) === WHITE && (layer.opacity ?? 1) === 1)
    if (isClip && mask.every(isText)) return `${text(mask, CLIPPING)} ${operators}`
    if (isClip && first?.kind === 'shape' && !second) return `${clipOf(first)} ${operators}`
    return `${resources.mask(rect, drawn(mask))} gs ${resources.form(rect, operators)} Do`
  }

  /** What casts a drop shadow stays text and outlines, over the shadow's pixels. */
  function content({ layers, effect, rect }: Group): string {
    // The layers go first, so that the shadows of a chain are each made from the one before.
    const source = drawn(layers)
    if (effect?.kind !== 'shadow') return source
    const shadow = { ...effect, withSource: false }
    return `${pixels({ kind: 'group', rect, layers, effect: shadow, masks: [], opacity: 1 })}\n${source}`
  }

  function group(layer: Group): string {
    const { masks, rect, opacity, blend } = layer
    const inside = masks.reduce((operators, mask) => masked(operators, mask, rect), content(layer))
    const alone = opacity < 1 || blend || !onlyCuts({ ...layer, masks: [], effect: undefined })
    return alone ? `${resources.form(rect, inside)} Do` : inside
  }

  function looks(layer: Layer): string {
    const colour = solidColourOf(layer)
    if (layer.kind === 'fill') return `${rgb(layer.colour)} rg ${box(layer.rect)} f`
    if (layer.kind === 'glyphs' && layer.fade) {
      const { from, to } = layer.fade
      const stops = [WHITE, '#000000'].map((colour, offset) => ({ colour, offset, opacity: 1 }))
      const fade = gradient(
        { kind: 'linear', stops, repeats: false, matrix: [0, to - from, 1, 0, 0, from] },
        layer.rect,
      )
      return `${resources.mask(layer.rect, fade)} gs ${rgb(layer.colour)} rg ${text([layer], FILLED)}`
    }
    if (isText(layer)) return `${rgb(colour!)} rg ${text([layer], FILLED)}`
    if (layer.kind === 'shape' && colour)
      return `${rgb(colour)} rg ${pathOf(layer.outline)} f${layer.evenOdd ? '*' : ''} ${text([layer], UNSEEN)}`
    if (layer.kind === 'shape' && isSmooth(layer.paint))
      return `${clipOf(layer)} ${gradient(layer.paint, layer.rect)}`
    return layer.kind === 'group' && keepsLayers(layer) ? group(layer) : pixels(layer)
  }

  function drawn(layers: readonly Layer[]): string {
    const each = layers.map((layer) => {
      const blend =
        layer.kind === 'group' &&
        layer.blend?.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase())
      return `q ${box(layer.rect)} W n ${fading(layer.opacity)} ${blend ? `${resources.state(`/BM/${blend}`)} gs` : ''} ${looks(layer)} Q`
    })
    return each.join('\n')
  }

  return drawn(all)
}
