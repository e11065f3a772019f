// https://drafts.csswg.org/css-backgrounds/#border-images
import { buildXMLString as tag } from 'satori-source/utils.ts'
import { fourSides, partsOf } from '../../../../css/value-parts.ts'
import { type Insets, insetArea, insetsOf, type PaintedBox, sidesOf, urlOf } from './box-shapes.ts'
import { imageSvg, naturalSizeOfImage, orSkipped, patternSvg } from './css-image.ts'
import { pixelsOf } from './lengths.ts'

/** A stretch of one axis. */
type Span = [start: number, length: number]

const thirds = (start: number, length: number, before: number, after: number): Span[] => [
  [start, before],
  [start + before, length - before - after],
  [start + length - after, after],
]

/** Where the first tile lies in a span, how long it is, and how far apart the tiles are. */
function tilesIn(
  [start, room]: Span,
  wanted: number,
  repeat: string,
): [start: number, length: number, step: number] {
  if (repeat === 'stretch') return [start, room, room]
  if (repeat === 'repeat') return [start + (room - wanted) / 2, wanted, wanted]
  if (repeat === 'round') {
    const length = room / Math.max(1, Math.round(room / wanted))
    return [start, length, length]
  }
  const gap = (room % wanted) / (Math.floor(room / wanted) + 1)
  return [start + gap, room < wanted ? 0 : wanted, wanted + gap]
}

function slicedSvg(box: PaintedBox, [image, slice, width, outset, repeat]: string[]): string {
  const { style } = box
  const borders = insetsOf(box, 'padding-box')
  const sides = (list: string): string[] => fourSides(partsOf(list, ' ').filter((word) => word !== 'fill'))
  /** A bare number counts the border's widths. */
  const lengthOf = (word: string, side: number, whole: number): number =>
    Number.isNaN(Number(word)) ? pixelsOf(word, whole, style) : Number(word) * borders[side]!
  const area = insetArea(
    box,
    sides(outset!).map((word, side) => -Math.round(lengthOf(word, side, 0))) as Insets,
  )

  const natural = naturalSizeOfImage(image!)
  const sourceWidth = natural.width ?? Math.min(area.width, area.height * (natural.ratio ?? Infinity))
  const source = {
    width: sourceWidth,
    height: natural.height ?? (natural.ratio ? sourceWidth / natural.ratio : area.height),
  }
  const slices = sides(slice!).map((word, side) => {
    const whole = side % 2 ? source.width : source.height
    return Math.min(whole, pixelsOf(word, whole, style))
  })
  const wanted = sides(width!).map((word, side) => {
    if (word === 'auto') return natural.width ? slices[side]! : borders[side]!
    return lengthOf(word, side, side % 2 ? area.width : area.height)
  })
  const fit = Math.min(1, area.width / (wanted[1]! + wanted[3]!), area.height / (wanted[0]! + wanted[2]!))
  const widths = wanted.map((length) => Math.floor(length * fit))

  const [sourceColumns, sourceRows] = [
    thirds(0, source.width, slices[3]!, slices[1]!),
    thirds(0, source.height, slices[0]!, slices[2]!),
  ]
  const [columns, rows] = [
    thirds(area.left, area.width, widths[3]!, widths[1]!),
    thirds(area.top, area.height, widths[0]!, widths[2]!),
  ]
  const [across, down = across] = partsOf(repeat!, ' ')
  /** An edge's tiles keep their shape. The middle's are scaled as the top's and the left's are. */
  const scaleOf = (side: number): number => widths[side]! / slices[side]! || 1

  function partSvg(column: number, row: number): string {
    const [[fromX, fromWidth], [fromY, fromHeight]] = [sourceColumns[column]!, sourceRows[row]!]
    const [[left, room], [top, tall]] = [columns[column]!, rows[row]!]
    const isLeftOut = column === 1 && row === 1 && !slice!.includes('fill')
    if (isLeftOut || !(Math.min(fromWidth, fromHeight, room, tall) > 0)) return ''
    const [x, tileWidth, stepAcross] = tilesIn(
      [left, room],
      fromWidth * scaleOf(row === 2 ? 2 : 0),
      column === 1 ? across! : 'stretch',
    )
    const [y, tileHeight, stepDown] = tilesIn(
      [top, tall],
      fromHeight * scaleOf(column === 2 ? 1 : 3),
      row === 1 ? down! : 'stretch',
    )
    const id = `border-image-${box.id}-${column}-${row}`
    const transform = `scale(${tileWidth / fromWidth} ${tileHeight / fromHeight}) translate(${-fromX} ${-fromY})`
    const tile =
      tag('clipPath', { id: `${id}-clip` }, tag('rect', { width: tileWidth, height: tileHeight })) +
      tag(
        'g',
        { 'clip-path': urlOf(`${id}-clip`) },
        tag('g', { transform }, imageSvg(`${id}-image`, image!, source, style)),
      )
    return (
      patternSvg(id, { left: x, top: y, width: stepAcross, height: stepDown }, tile) +
      tag('rect', { ...sidesOf({ left, top, width: room, height: tall }), fill: urlOf(id) })
    )
  }
  return [0, 1, 2].flatMap((row) => [0, 1, 2].map((column) => partSvg(column, row))).join('')
}

/** The image that takes the place of a box's border, if it has one. workarounds/values/border-image.ts writes its value. */
export function borderImageSvg(box: PaintedBox): string {
  if (!box.style.borderImage) return ''
  const parts = partsOf(String(box.style.borderImage), '|')
  return parts[0] === 'none' ? '' : orSkipped(parts[0]!, () => slicedSvg(box, parts))
}
