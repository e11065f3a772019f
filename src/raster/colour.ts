import parseCssColor from 'parse-css-color'

/** `#rrggbb`, in lower case. */
export type Colour = string

type Channels = [red: number, green: number, blue: number]

export function colourOf(channels: readonly number[]): Colour {
  return `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, '0')).join('')}`
}

export function channelsOf(colour: Colour): Channels {
  const value = Number.parseInt(colour.slice(1), 16)
  return [value >> 16, (value >> 8) & 0xff, value & 0xff]
}

/** Reads an opaque colour: hex with or without `#`, a CSS name, or `rgb()`. */
export function parseColour(input: string): Colour | undefined {
  if (/^#[\da-f]{6}$/.test(input)) return input
  const text = input.trim().toLowerCase()
  if (text in Object.prototype) return undefined
  const parsed = parseCssColor(/^[\da-f]+$/.test(text) ? `#${text}` : text)
  return parsed?.type === 'rgb' && parsed.alpha === 1 ? colourOf(parsed.values) : undefined
}

/** A colour that may be translucent. */
export interface Tint {
  colour: Colour
  opacity: number
}

function channelsOfHsl([hue, saturation, lightness]: readonly number[]): number[] {
  const reach = (saturation! / 100) * Math.min(lightness!, 100 - lightness!)
  return [0, 8, 4].map((shift) => {
    const place = (((shift + hue! / 30) % 12) + 12) % 12
    return (lightness! - reach * Math.max(-1, Math.min(place - 3, 9 - place, 1))) * 2.55
  })
}

/** Reads a CSS colour: hex, a name, `rgb()` or `hsl()`. */
export function parseTint(input: string): Tint | undefined {
  if (/^#[\da-f]{6}$/.test(input)) return { colour: input, opacity: 1 }
  const text = input.trim().toLowerCase()
  const parsed = text in Object.prototype ? undefined : parseCssColor(text)
  if (!parsed) return undefined
  return {
    colour: colourOf(parsed.type === 'hsl' ? channelsOfHsl(parsed.values) : parsed.values),
    opacity: parsed.alpha,
  }
}

/** `share` of the way from one colour to another. */
export function mixColours(from: Colour, to: Colour, share: number): Colour {
  const target = channelsOf(to)
  return colourOf(channelsOf(from).map((channel, index) => channel + (target[index]! - channel) * share))
}

export function withAlpha(colour: Colour, alpha: number): string {
  return `rgba(${channelsOf(colour).join(',')},${alpha})`
}

function luminance(colour: Colour): number {
  const [red, green, blue] = channelsOf(colour).map((channel) =>
    channel <= 10 ? channel / 255 / 12.92 : ((channel / 255 + 0.055) / 1.055) ** 2.4,
  ) as Channels
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}

/** The WCAG contrast ratio, from 1 to 21. */
export function contrast(one: Colour, other: Colour): number {
  const [a, b] = [luminance(one) + 0.05, luminance(other) + 0.05]
  return Math.max(a / b, b / a)
}
