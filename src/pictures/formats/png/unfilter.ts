import { unreadable } from '../../failure.ts'

// Section 9 of the PNG specification. `step` is the bytes in a pixel, and at least 1.

function addLeft(row: Uint8Array, _above: Uint8Array, step: number): void {
  for (let at = step; at < row.length; at++) row[at]! += row[at - step]!
}

function addAbove(row: Uint8Array, above: Uint8Array): void {
  for (let at = 0; at < row.length; at++) row[at]! += above[at]!
}

function addAverage(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let at = 0; at < step; at++) row[at]! += above[at]! >> 1
  for (let at = step; at < row.length; at++) row[at]! += (row[at - step]! + above[at]!) >> 1
}

/** Chooses by masks: on a photograph's grain, a branch would be guessed wrong half of the time. */
function addPaeth(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let channel = 0; channel < step; channel++) {
    let left = 0
    let corner = 0
    for (let at = channel; at < row.length; at += step) {
      const up = above[at]!
      const offLeft = Math.abs(up - corner)
      const offUp = Math.abs(left - corner)
      const offCorner = Math.abs(up + left - 2 * corner)
      const other = up ^ ((up ^ corner) & ((offCorner - offUp) >> 31))
      const nearest = left ^ ((left ^ other) & (((offUp - offLeft) | (offCorner - offLeft)) >> 31))
      left = (row[at]! + nearest) & 0xff
      row[at] = left
      corner = up
    }
  }
}

const FILTERS = [() => {}, addLeft, addAbove, addAverage, addPaeth]

/** Restores a row's bytes in place. */
export function unfilter(type: number, row: Uint8Array, above: Uint8Array, step: number): void {
  const restore = FILTERS[type]
  if (!restore) throw unreadable()
  restore(row, above, step)
}
