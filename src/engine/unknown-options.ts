import { quoted } from '../problem.ts'

/** Every option of `gasfire/og`, with the names that Puppeteer, Playwright, Satori and Takumi have for it. */
const OTHER_NAMES = {
  width: ['viewport', 'size'],
  height: [],
  scale: ['devicePixelRatio', 'deviceScaleFactor', 'pixelRatio', 'dpr', 'zoom'],
  format: ['type', 'contentType', 'mimeType'],
  quality: [],
  css: ['style', 'stylesheet'],
  tailwind: ['tailwindConfig', 'tw'],
  defaults: [],
  debug: ['drawDebugBorder'],
  fonts: [],
  webFonts: ['googleFonts'],
  emoji: ['graphemeImages'],
  imageHosts: [],
  assets: [],
} satisfies Record<string, string[]>

export type OptionName = keyof typeof OTHER_NAMES

/** `ImageResponse` takes a `Response`'s options too, and one object may serve both it and `render`. */
const RESPONSE_OPTIONS = ['status', 'statusText', 'headers', 'cf', 'encodeBody', 'webSocket']

/** A name without its case, its separators and its plural. */
const stemOf = (name: string): string => name.toLowerCase().replace(/[-_]|s$/g, '')

function meantBy(given: string): string | undefined {
  return Object.entries(OTHER_NAMES).find(([name, others]) =>
    [name, ...others].map(stemOf).includes(stemOf(given)),
  )?.[0]
}

/** A warning for each option that is given a value and has no effect. */
export function unknownOptionWarnings(options: object): string[] {
  return Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined || Object.hasOwn(OTHER_NAMES, name) || RESPONSE_OPTIONS.includes(name)) return []
    const meant = meantBy(name)
    const advice = meant ? `use ${meant}` : `the options are ${Object.keys(OTHER_NAMES).join(', ')}`
    return `the option ${quoted(name)} is unknown: ${advice}`
  })
}
