import type { Fade } from '../../../raster/scene.ts'
import { titleMetrics } from '../line-boxes/title-metrics.ts'
import type { Lines } from '../paragraph.ts'

const FADING_LINES = 2.2
const MOST_FADING_SHARE = 0.7

/** The rows over which a title that was cut fades out, if its top is at `top`. */
export function fadeOf({ lines, scale, height, isCut }: Lines, top: number): Fade | undefined {
  const metrics = isCut && lines[0] && titleMetrics(lines[0].paragraph, scale)
  if (!metrics) return undefined
  return {
    from: top + height - Math.min(height * MOST_FADING_SHARE, metrics.pitch * FADING_LINES),
    to: top + height,
  }
}
