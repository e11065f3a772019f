import { BROWSER, type Habits, VERCEL } from '../../../text/habits.ts'

/** The one custom property that Satori is given. It hands an element's dialect down to its text. */
export const DIALECT_PROPERTY = '--dialect'

/** Whether a browser's defaults apply to an element with this computed style, and not @vercel/og's. */
export const isBrowsers = (style: object): boolean =>
  (style as Record<string, unknown>)[DIALECT_PROPERTY] !== 'vercel'

export const habitsOf = (style: object): Habits => (isBrowsers(style) ? BROWSER : VERCEL)
