import type { Address } from 'viem'
import { mapCurves } from '../curve.ts'
import { curvesData, OUTLINE, RIM, stillPaths, svgDocument } from '../svg.ts'
import type { Tier } from '../tiers.ts'
import { burnOf } from './burn.ts'
import type { Layer } from './layer.ts'
import { BEATS } from './licks.ts'
import { type Mote, placedRuns } from './mote.ts'
import { runsData, UNITS } from './path-data.ts'

/** The still itself is shown for this long first. It is also all that a viewer with no animation sees. */
const START_MS = 20
/** Poses in the flight of a wisp, ember or spark, after its first. */
const FLIGHT_STEPS = 5

/** CSS cannot stop SMIL, so it hides what moves. The still's paths overrule the group that SMIL hides. */
const STYLE =
  '<style>@media (prefers-reduced-motion: reduce){.burning{display:none}.still path{visibility:visible}}</style>'

const fraction = (share: number): string => `${Math.round(share * 10_000) / 10_000}`.replace(/^0\./, '.')

/** The attributes that repeat `values` in every loop, from the beat `from`. `beats` count from there. */
type Timing = (from: number, beats: readonly number[], values: readonly string[]) => string

const timingFor =
  (loopMs: number): Timing =>
  (from, beats, values) =>
    // A wisp is early rather than late, so there is no moment at which a tip is missing.
    `begin="${START_MS + Math.max(0, Math.floor((from * loopMs) / BEATS) - 1)}ms" dur="${loopMs}ms" repeatCount="indefinite" keyTimes="${beats.map((beat) => fraction(beat / BEATS)).join(';')}" values="${values.join(';')}"`

/** A pose for each beat, and two where a tip parts. */
function flameAnimation({ runsAt, foot, wisps }: Layer, timing: Timing): string {
  // Rounded as the runs are, or there would be a step where they meet.
  const footData = curvesData(mapCurves(foot, ([x, y]) => [Math.round(x) * UNITS, Math.round(y) * UNITS]))
  const poses = Array.from({ length: BEATS + 1 }, (_, beat) =>
    (wisps.some(({ born }) => born === beat) ? [false, true] : [true]).map((parted) => ({ beat, parted })),
  ).flat()
  const values = poses.map(({ beat, parted }) => `${runsData(runsAt(beat, parted))}${footData}z`)
  return `<animate attributeName="d" ${timing(
    0,
    poses.map(({ beat }) => beat),
    values,
  )}/>`
}

/** It ends with no size, and stays so until it is born again. */
function flightAnimation({ born, gone, shade, poseAt }: Mote, timing: Timing): string {
  const outlined = shade === 'outer'
  const ages = Array.from({ length: FLIGHT_STEPS + 1 }, (_, step) => step / FLIGHT_STEPS)
  const beats = [...ages.map((age) => age * (gone - born)), BEATS]
  const poses = [...ages, 1].map(poseAt)
  const shapes = poses.map((pose) => `${runsData(outlined ? pose.runs : placedRuns(pose))}z`)
  const shape = `<animate attributeName="d" ${timing(born, beats, shapes)}/>`
  if (!outlined) return shape
  // Only a transform scales the outline too.
  const transform = (type: string, values: string[]): string =>
    `<animateTransform attributeName="transform" type="${type}" additive="sum" ${timing(born, beats, values)}/>`
  const places = poses.map(({ centre }) => centre.map((each) => Math.round(each * UNITS)).join(' '))
  return (
    shape +
    transform('translate', places) +
    transform(
      'scale',
      poses.map(({ scale }) => fraction(scale)),
    )
  )
}

/** An address's fire as an SVG that burns, with no script. */
export function burningSvg(address: Address, tier: Tier, size: number): string {
  const { temper, layers, thrown } = burnOf(address, tier)
  const timing = timingFor(temper.frames * temper.hundredths * 10)
  const [outer, middle, inner] = layers.map((layer) => [
    flameAnimation(layer, timing),
    ...layer.wisps.map((wisp) => flightAnimation(wisp, timing)),
  ]) as [string[], string[], string[]]
  const [sparks, cores] = ['middle', 'inner'].map((shade) =>
    thrown.filter((mote) => mote.shade === shade).map((mote) => flightAnimation(mote, timing)),
  ) as [string[], string[]]

  // Ids of its own, so that several fires can be inlined in one page.
  const id = `f${address.slice(-6).toLowerCase()}${tier.level}`
  const filled = (colour: string, animations: readonly string[]): string =>
    animations.length
      ? `<g fill="${colour}">${animations.map((each) => `<path>${each}</path>`).join('')}</g>`
      : ''
  const edge = ({ colour, width }: typeof RIM): string =>
    `<use href="#${id}" fill="none" stroke="${colour}" stroke-width="${width * UNITS}" stroke-linejoin="round"/>`
  const content = [
    STYLE,
    `<g class="still"><set attributeName="visibility" to="hidden" begin="${START_MS}ms"/>`,
    `${stillPaths(layers.map(({ still }) => still))(tier)}</g>`,
    `<g class="burning" transform="scale(${1 / UNITS})">`,
    `<clipPath id="${id}c">${outer.map((_, at) => `<use href="#${id}-${at}"/>`).join('')}</clipPath>`,
    filled(tier.middle, sparks),
    filled(tier.inner, cores),
    edge(RIM),
    edge(OUTLINE),
    `<g fill="${tier.outer}"><g id="${id}">${outer.map((each, at) => `<path id="${id}-${at}">${each}</path>`).join('')}</g></g>`,
    `<g clip-path="url(#${id}c)">${filled(tier.middle, middle)}${filled(tier.inner, inner)}</g>`,

    '</g>',
  ]
  return svgDocument(size, content.join(''))
}
