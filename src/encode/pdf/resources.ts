import { createHash } from 'node:crypto'
import { type Bitmap, pixelsOf, type Rect, straightened } from '../../raster/bitmap.ts'
import { isOpaque } from '../../raster/blend.ts'
import { type Colour, channelsOf } from '../../raster/colour.ts'
import { free } from '../../raster/free.ts'
import type { Gradient } from '../../raster/scene.ts'
import { encodeJpeg } from '../jpeg/encode.ts'
import { Font } from './font.ts'
import { number, numbers, type Objects } from './objects.ts'

const JPEG_QUALITY = 92
/** A smaller picture is likely a logo or a code, which must stay sharp. */
const LEAST_JPEG_PIXELS = 100_000
/** A photograph has more colours than this in a sample of a thousand pixels. */
const MOST_FLAT_COLOURS = 200

export const rgb = (colour: Colour): string =>
  numbers(
    channelsOf(colour).map((channel) => channel / 255),
    4,
  )

function isPhotograph(bitmap: Bitmap): boolean {
  const pixels = pixelsOf(bitmap)
  const sample = Array.from(
    { length: 1000 },
    (_, index) => pixels[Math.floor((index * pixels.length) / 1009)],
  )
  return pixels.length >= LEAST_JPEG_PIXELS && isOpaque(bitmap) && new Set(sample).size > MOST_FLAT_COLOURS
}

type Kind = 'XObject' | 'ExtGState' | 'Shading'

/** What the pages of a document draw with. Each method gives a name for their operators, the same for the same thing. */
export class Resources {
  readonly font = new Font()
  readonly reference: string
  readonly #objects: Objects
  readonly #named = new Map<string, { kind: Kind; name: string; value: string }>()

  constructor(objects: Objects) {
    this.#objects = objects
    this.reference = objects.reserve()
  }

  #name(kind: Kind, key: string, make: () => string = () => key): string {
    if (!this.#named.has(key)) this.#named.set(key, { kind, name: `/R${this.#named.size}`, value: make() })
    return this.#named.get(key)!.name
  }

  state(entries: string): string {
    return this.#name('ExtGState', `<<${entries}>>`)
  }

  /** Operators that are drawn as one, on transparency. */
  #formObject({ x, y, width, height }: Rect, operators: string): string {
    const group = '/Group<</S/Transparency/I true/CS/DeviceRGB>>'
    return this.#objects.stream(
      `/Subtype/Form/BBox[${numbers([x, y, x + width, y + height])}]${group}/Resources ${this.reference}`,
      operators,
    )
  }

  form(rect: Rect, operators: string): string {
    return this.#name('XObject', `${numbers(Object.values(rect))} ${operators}`, () =>
      this.#formObject(rect, operators),
    )
  }

  /** A state that lets through as much as the operators are bright. */
  mask(rect: Rect, operators: string): string {
    return this.state(`/SMask<</S/Luminosity/G ${this.#formObject(rect, operators)}>>`)
  }

  /** Of a gradient's colours alone, before its matrix. */
  shading({ kind, stops: given }: Gradient): string {
    const stops = [{ ...given[0]!, offset: 0 }, ...given, { ...given.at(-1)!, offset: 1 }]
    const steps = stops
      .slice(1)
      .flatMap((to, index) =>
        number(to.offset, 5) === number(stops[index]!.offset, 5) ? [] : [[stops[index]!, to] as const],
      )
    const functions = steps.map(
      ([from, to]) => `<</FunctionType 2/Domain[0 1]/N 1/C0[${rgb(from.colour)}]/C1[${rgb(to.colour)}]>>`,
    )
    const bounds = numbers(
      steps.slice(1).map(([from]) => from.offset),
      5,
    )
    const ramp = `<</FunctionType 3/Domain[0 1]/Functions[${functions.join('')}]/Bounds[${bounds}]/Encode[${'0 1 '.repeat(steps.length)}]>>`
    const place = kind === 'linear' ? '2/Coords[0 0 1 0]' : '3/Coords[0 0 0 0 0 1]'
    return this.#name(
      'Shading',
      `<</ShadingType ${place}/ColorSpace/DeviceRGB/Extend[true true]/Function${ramp}>>`,
    )
  }

  image(bitmap: Bitmap): string {
    const head = `/Subtype/Image/Width ${bitmap.width}/Height ${bitmap.height}/BitsPerComponent 8/ColorSpace`
    return this.#name('XObject', head + createHash('sha256').update(bitmap.data).digest('hex'), () => {
      if (isPhotograph(bitmap))
        return this.#objects.stream(`${head}/DeviceRGB`, encodeJpeg(bitmap, JPEG_QUALITY), 'DCTDecode')
      const pixels = pixelsOf(bitmap)
      const colours = new Uint8Array(pixels.length * 3)
      const alphas = new Uint8Array(pixels.length)
      // What is unseen takes the colour before it, which packs well and leaves no dark fringe when it is scaled.
      for (let at = 0, colour = 0; at < pixels.length; at++) {
        alphas[at] = pixels[at]! >>> 24
        if (alphas[at]) colour = straightened(pixels[at]!)
        for (let channel = 0; channel < 3; channel++) colours[at * 3 + channel] = colour >> (channel * 8)
      }
      const reference = this.#objects.stream(
        `${head}/DeviceRGB${isOpaque(bitmap) ? '' : `/SMask ${this.#objects.stream(`${head}/DeviceGray`, alphas)}`}`,
        colours,
      )
      free(colours)
      free(alphas)
      return reference
    })
  }

  write(): void {
    const entries = [...this.#named.values()]
    const lists = [...new Set(entries.map(({ kind }) => kind))].map(
      (kind) =>
        `/${kind}<<${entries.flatMap((entry) => (entry.kind === kind ? `${entry.name} ${entry.value}` : [])).join('')}>>`,
    )
    const font = this.font.isUsed ? `/Font<</F ${this.font.write(this.#objects)}>>` : ''
    this.#objects.add(`<<${lists.join('')}${font}>>`, this.reference)
  }
}
