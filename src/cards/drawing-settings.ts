import { canvasSize, checkQuality } from '../engine/canvas-size.ts'
import { openEmoji } from '../engine/fonts/given-emoji.ts'
import { sizes } from './sizes.ts'
import { type AnyTemplate, type DrawingSettings, freshSecondsOf } from './template.ts'
import { templates } from './templates/index.ts'

const isBuiltIn = (template: AnyTemplate): boolean => Object.values<unknown>(templates).includes(template)

/**
 * The template with the config's settings under its own, all checked. Style sheets add up, and do not reach the
 * built-in templates, which were not written for them.
 */
export function withSettings(template: AnyTemplate, config: DrawingSettings): AnyTemplate {
  const shared: DrawingSettings = isBuiltIn(template)
    ? { scale: config.scale, quality: config.quality, emoji: config.emoji }
    : config
  const {
    scale = shared.scale,
    quality = shared.quality,
    height = shared.height,
    tailwind = shared.tailwind,
    emoji = shared.emoji,
  } = template
  const css = [shared.css, template.css].filter(Boolean).join('\n') || undefined
  // The other sizes are checked when a card asks for one.
  canvasSize({ ...sizes.og, scale })
  checkQuality(quality)
  // Opened, a set of megabytes is one line of JSON.
  const settings = { scale, quality, height, tailwind, css, emoji: emoji && openEmoji(emoji) }
  if (Object.values(settings).every((value) => value === undefined)) return template
  const source = (): string => `${template} ${JSON.stringify(settings)}`
  const copy: AnyTemplate = (props) => template(props)
  return Object.assign(copy, template, settings, { maxAge: freshSecondsOf(template), toString: source })
}
