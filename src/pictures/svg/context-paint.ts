// https://svgwg.org/svg2-draft/painting.html#SpecifyingPaint
import { allIn, type Element, inherited } from '../../svg/element.ts'
import { countedCopy } from './expand.ts'
import type { Job } from './job.ts'

const PAINTS = ['fill', 'stroke']
const PLACES = ['marker-start', 'marker-mid', 'marker-end']
const MARKED = /^(?:path|line|polyline|polygon)$/

const asksContext = ({ attributes }: Element): boolean =>
  PAINTS.some((name) => attributes.get(name)?.startsWith('context-'))

/** Gives each shape its own copy of a marker that is painted with `context-fill` or `context-stroke`, as arrowheads are. */
export function paintMarkers(root: Element, job: Job): void {
  const all = allIn(root)
  const asking = new Set(
    all.filter((element) => element.name === 'marker' && allIn(element).some(asksContext)),
  )
  if (asking.size === 0) return
  for (const shape of all.filter(({ name }) => MARKED.test(name)))
    for (const place of PLACES) {
      const marker = job.find(inherited(shape, place)?.replace(/["']/g, ''), 'marker')
      if (!marker || !asking.has(marker)) continue
      const copy = countedCopy(marker, job)
      for (const { attributes } of allIn(copy))
        for (const name of PAINTS) {
          const [, source] = /^context-(fill|stroke)$/.exec(attributes.get(name) ?? '') ?? []
          if (source) attributes.set(name, inherited(shape, source) ?? (source === 'fill' ? 'black' : 'none'))
        }
      shape.attributes.set(place, job.define(copy, marker))
    }
}
