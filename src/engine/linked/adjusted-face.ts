// https://www.w3.org/TR/css-fonts-5/#size-adjust-desc
import { Face, type Metrics } from '../fonts/face.ts'

/** What an `@font-face` rule says in place of its font. The lengths are in ems, and `scale` applies to them too. */
export type Adjustments = Partial<Pick<Metrics, 'ascent' | 'descent' | 'lineGap'>> & { scale?: number }

/** A face under `size-adjust` and the metric overrides. With fewer units to the em, its glyphs and advances are larger. */
export class AdjustedFace extends Face {
  override readonly id: string
  override readonly unitsPerEm: number
  readonly #metrics: Metrics

  constructor(face: Face, { scale = 1, ...overrides }: Adjustments) {
    super(face.sfnt, face.axes)
    this.id = `${face.id} ${JSON.stringify([scale, overrides])}`
    this.unitsPerEm = face.unitsPerEm / scale
    const { weight, italic, ...lengths } = { ...face.metrics, ...overrides }
    const scaled = Object.entries(lengths).map(([name, length]) => [name, length * scale])
    this.#metrics = { ...Object.fromEntries(scaled), weight, italic }
  }

  override get metrics(): Metrics {
    return this.#metrics
  }
}
