import type { Address } from 'viem'
import { type Point, trace } from '../curve.ts'
import type { Figure } from '../merge.ts'
import { randomFor } from '../random.ts'
import { MARGIN, placedFigures } from '../svg.ts'
import type { Tier } from '../tiers.ts'
import { beforeCrouch, draughtFor, LEEWAY, onCanvas } from './draught.ts'
import { type Layer, layerOf } from './layer.ts'
import { blend } from './maths.ts'
import type { Mote } from './mote.ts'
import { EMBER, SPARK, thrown } from './sparks.ts'
import { type Temper, temperOf } from './temper.ts'

/** All that moves in a fire, which the GIF and the SVG both draw. */
export interface Burn {
  temper: Temper
  /** Outer, middle and inner. */
  layers: Layer[]
  /** Sparks and embers. */
  thrown: Mote[]
}

// The smaller a flame, the livelier. Each licks on beats of its own, and the heart once more in a loop.
const OUTER = {
  shade: 'outer',
  offset: 3.9,
  reach: 0.074,
  shed: 0.3,
  wavelength: 0.7,
  leastShedding: 110,
} as const
const INSIDE = [
  {
    shade: 'middle',
    extraLicks: 0,
    offset: 6.9,
    reach: 0.095,
    shed: 0.37,
    wavelength: 0.8,
    leastShedding: 75,
  },
  {
    shade: 'inner',
    extraLicks: 1,
    offset: 5.3,
    reach: 0.115,
    shed: 0.42,
    wavelength: 1.05,
    leastShedding: 70,
  },
] as const

/** The still fills the canvas, so the fire crouches by this share of its height to give its tallest flame room. */
const CROUCH = 0.11
/** How near an inner tip may come to the outline, in pixels. */
const HEADROOM = 20

function ceilingIn(host: Figure): (tip: Point) => number {
  const line = trace(host, 16)
  return ([x, y]) => {
    const overhead = line.filter((point) => point[1] < y && Math.abs(point[0] - x) < HEADROOM)
    return Math.max(MARGIN, ...overhead.map((point) => point[1])) + HEADROOM
  }
}

export function burnOf(address: Address, tier: Tier): Burn {
  // One more byte, so that the rhythm does not repeat the numbers that drew the shape.
  const random = randomFor(`${address}01`)
  const temper = temperOf(tier)
  const { licks, vigour } = temper
  const [body, ...hearts] = placedFigures(address) as [Figure, Figure, Figure]
  const crouch = CROUCH * blend(0.4, 1, vigour)

  const air = draughtFor(random, body, licks, vigour, crouch)
  const outer = layerOf(random, body, {
    ...OUTER,
    licks,
    vigour,
    draught: (point, time) => onCanvas(air(point, time)),
    ceilingOver: () => beforeCrouch(MARGIN - LEEWAY, body, crouch),
  })
  const [underBody, underMiddle] = [ceilingIn(body), ceilingIn(hearts[0])]
  const inside = INSIDE.map(({ extraLicks, ...manner }, at) => {
    // The inner flames rise as the outer one crouches.
    const [heart, lift] = [hearts[at]!, crouch * (at + 1) * 0.6]
    const own = draughtFor(random, heart, licks + extraLicks, 0.45 + 0.45 * vigour, -lift)
    const ceilingOver = (tip: Point): number =>
      at === 0 ? underBody(tip) : Math.max(underBody(tip), underMiddle(tip) - 2.5 * HEADROOM)
    return layerOf(random, heart, {
      ...manner,
      licks: licks + extraLicks,
      // Even a fire that smoulders is alive inside.
      vigour: blend(0.35, 1, vigour),
      draught: (point, time) => onCanvas(air(own(point, time), time)),
      ceilingOver: (tip) => beforeCrouch(ceilingOver(tip), heart, -lift),
    })
  })
  return {
    temper,
    layers: [outer, ...inside],
    thrown: [...thrown(random, EMBER, temper.embers, body), ...thrown(random, SPARK, temper.sparks, body)],
  }
}
