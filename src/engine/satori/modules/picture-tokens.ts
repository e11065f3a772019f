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

export const hasIntrinsicSize = (): boolean => true

export const cache = { get: resolveImageData }
