// Takes the place of Satori's picture loader, so that Satori can fetch nothing. All that it needs of a picture is its size.

export const TOKEN: RegExp = /gasfire-picture:[\w-]+:[\d.]+:[\d.]+/g

export const tokenFor = (name: string | number, size: { width: number; height: number }): string =>
  `gasfire-picture:${name}:${size.width.toFixed(4)}:${size.height.toFixed(4)}`

export function resolveImageData(src: string): [token: string, width: number, height: number] {
  const token = src.match(TOKEN)?.[0]
  if (!token) throw new Error(`The picture ${src} was not loaded.`)
  const [, , width, height] = token.split(':')
  return [token, Number(width), Number(height)]
}

/** What a picture says of its own size. An SVG may leave out any of it. */
export type NaturalSize = Partial<Record<'width' | 'height' | 'ratio', number>>

/** The end of a token's name, for a picture that lacks some of its natural size: `-no-width-no-height`. */
export const lackingIn = (natural: NaturalSize): string =>
  (['width', 'height', 'ratio'] as const).map((part) => (natural[part] ? '' : `-no-${part}`)).join('')

export function naturalSizeOf(src: string): NaturalSize {
  const [token, width, height] = resolveImageData(src)
  const parts = Object.entries({ width, height, ratio: width / height })
  return Object.fromEntries(parts.filter(([part]) => !token.includes(`-no-${part}`)))
}

export const hasIntrinsicSize = (): boolean => true

export const cache = { get: resolveImageData }
