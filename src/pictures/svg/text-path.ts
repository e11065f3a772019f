import svgpath from 'svgpath'
import { type Matrix, product, rotation, translation } from '../../raster/matrix.ts'
import type { Element } from '../../svg/element.ts'
import { transformOf } from '../../svg/geometry.ts'
import type { Job } from './job.ts'
import { forEachSegment, matrixOf } from './shapes.ts'

/** A line for text to follow. */
export interface Track {
  length: number
  /** Its place and direction at a distance from its start, if it is that long. */
  at(distance: number): Matrix | undefined
}

const PIECES_A_CURVE = 24
const STEPS_A_CHARACTER = 400

/** De Casteljau's construction, on x and y in turn. */
function pointAt(points: readonly number[], share: number): readonly number[] {
  if (points.length === 2) return points
  return pointAt(
    points.slice(2).map((value, at) => points[at]! + (value - points[at]!) * share),
    share,
  )
}

export function trackOf(textPath: Element, job: Job): Track {
  const path = job.find(textPath.attributes.get('href'), 'path')
  const data = path?.attributes.get('d') ?? textPath.attributes.get('path') ?? ''
  job.allowance.spend('steps', data.length * STEPS_A_CHARACTER)
  const pieces: { from: number; x: number; y: number; angle: number }[] = []
  let length = 0
  forEachSegment(
    path ? `${svgpath(data).transform(transformOf(matrixOf(path)))}` : data,
    (points, isMove) => {
      const count = isMove ? 0 : points.length > 4 ? PIECES_A_CURVE : 1
      for (let piece = 0; piece < count; piece++) {
        const [x, y] = pointAt(points, piece / count) as [number, number]
        const [toX, toY] = pointAt(points, (piece + 1) / count) as [number, number]
        pieces.push({ from: length, x, y, angle: Math.atan2(toY - y, toX - x) })
        length += Math.hypot(toX - x, toY - y)
      }
    },
  )
  return {
    length,
    at(distance) {
      job.allowance.spend('steps', pieces.length)
      const piece = distance <= length ? pieces.findLast(({ from }) => from <= distance) : undefined
      return (
        piece &&
        product(translation(piece.x, piece.y), rotation(piece.angle), translation(distance - piece.from, 0))
      )
    },
  }
}
