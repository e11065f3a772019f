import { FRAME_LAYOUT } from '../tree/quick-path.ts'

/** What is left of a style once its layout is taken out. */
export function paintOf(style: object): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(style).filter(([name, value]) => value !== undefined && !FRAME_LAYOUT.has(name)),
  )
}
