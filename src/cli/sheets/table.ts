export interface Cell {
  /** As a spreadsheet shows it. */
  text: string
  /** The number behind a workbook's text, or a JSON value that is not text. */
  value?: unknown
  /** The moment behind a workbook's text, as `2026-12-20` or `2026-12-20T10:30:00`. */
  moment?: string
  /** Set if Excel would show it by the reader's regional settings, which are not known. */
  isRegional?: boolean
  /** Why it has no value. It finishes the sentence "The column …". */
  fault?: string
}

export interface Row {
  /** As a spreadsheet numbers it, from 1. */
  number: number
  cells: (Cell | undefined)[]
  /** Why it cannot be read. */
  fault?: string
  isHidden?: boolean
}

export interface Table {
  headers: string[]
  rows: Row[]
  /** What the user should know of how the file was read. */
  notes: string[]
  /** What stands between the cells, if the file is delimited text. */
  delimiter?: string
}

/** Says whether a text is a header that the reader is looking for. */
export type HeaderTest = (text: string) => boolean

export interface SheetOptions {
  isWanted: HeaderTest
  encoding?: string
  /** A workbook's sheet, by its name or its number. */
  sheet?: string
  /** The regional settings that the file was saved with, as a language tag. */
  locale?: string
}

export const isBlank = (cell: Cell | undefined): boolean => !cell || (!cell.fault && !cell.text.trim())

/** A, B, … Z, AA for the columns from 0. */
export const columnLetters = (index: number): string =>
  (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
