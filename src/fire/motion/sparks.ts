import { type Point, trace } from '../curve.ts'
import type { Figure } from '../merge.ts'
import type { Random } from '../random.ts'
import { CANVAS } from '../svg.ts'
import { BEATS } from './licks.ts'
import { blend, clamp, distance, ease, wave } from './maths.ts'
import type { Mote, MotePose, Shade } from './mote.ts'
import { evenly, type Run } from './spline.ts'

type Range = readonly [least: number, most: number]

interface Kind {
  /** In beats. */
  life: Range
  scale: Range
  /** How far it strays from a straight path, in pixels. */
  flutter: number
  /** Its right half, from head to tail, as it flies straight up. */
  half: Run
  /** The size of each of its colours. */
  parts: readonly (readonly [Shade, number])[]
}

/** A quick streak. */
export const SPARK: Kind = {
  life: [6, 9],
  scale: [0.75, 1.35],
  flutter: 9,
  half: [
    [0, -12],
    [7.5, -8],
    [0, 20],
  ],
  parts: [['middle', 1]],
}

/** A slow flake that glows. */
export const EMBER: Kind = {
  life: [10, 14],
  scale: [0.8, 1.25],
  flutter: 16,
  half: [
    [0, -16],
    [19, 4],
    [0, 13],
  ],
  parts: [
    ['middle', 1],
    ['inner', 0.58],
  ],
}

const MIDDLE = CANVAS / 2
/** No path ends nearer to the canvas's edge. Near its end a thing is small. */
const CLEARANCE = 20
/** What starts higher than this has no room to fly. */
const HIGHEST_START = 160
const EDGE_STEPS = 160
/** Steps of the golden ratio spread any number of things evenly. */
const GOLDEN = 0.618

/** A path up and outward from behind the fire, by age. */
function flightFrom(random: Random, [x, y]: Point, flutter: number): (age: number) => Point {
  const aside = (x - MIDDLE) * random.between(1.25, 2.1) + random.between(-30, 30)
  const widest = MIDDLE - CLEARANCE - flutter
  const toX = MIDDLE + Math.max(-widest, Math.min(widest, aside))
  const toY = Math.max(CLEARANCE, y - random.between(170, 280))
  const phase = random.between(0, 1)
  return (age) => [
    blend(x, toX, age * (1.8 - 0.8 * age)) + flutter * age * wave(phase + age * 1.1),
    blend(y, toY, age * (1.2 - 0.2 * age)),
  ]
}

function poseOf({ half }: Kind, placeAt: (age: number) => Point, largest: number, age: number): MotePose {
  const [centre, ahead] = [placeAt(age), placeAt(age + 0.02)]
  const speed = distance(centre, ahead)
  const [sine, cosine] = [(ahead[0] - centre[0]) / speed, (centre[1] - ahead[1]) / speed]
  const side = (sign: number): Point[] =>
    half.map(([x, y]) => [sign * x * cosine - y * sine, sign * x * sine + y * cosine])
  const scale = largest * Math.min(clamp(age * 5), clamp((1 - age) * 2.5))
  return { centre, scale, runs: [side(1), side(-1).reverse()] }
}

/** Sparks or embers, thrown from all along the upper edge of the outer flame. None is alive as the loop starts. */
export function thrown(random: Random, kind: Kind, count: number, outer: Figure): Mote[] {
  const offset = random.between(0, 1)
  const edge = evenly(trace(outer, 12), EDGE_STEPS).filter(
    ([, y]) => y > HIGHEST_START && y < outer[0]![0][1] - 15,
  )
  return Array.from({ length: count }, (_, index) => {
    const life = random.between(...kind.life)
    // More start early and end late, to fill the lull around the first frame.
    const born = (BEATS - life) * ease((index + random.between(0.2, 0.8)) / count)
    const start = edge[Math.floor(((offset + index * GOLDEN) % 1) * edge.length)]!
    const [placeAt, largest] = [flightFrom(random, start, kind.flutter), random.between(...kind.scale)]
    return kind.parts.map(
      ([shade, size]): Mote => ({
        born,
        gone: born + life,
        shade,
        poseAt: (age) => poseOf(kind, placeAt, largest * size, age),
      }),
    )
  }).flat()
}
