/**
 * Names the laid-out fonts and emoji in their path and in every card's key. Raise it when a file comes to draw
 * differently; a test fails on any change to their bytes.
 */
export const TYPE_EDITION = 2

export const TYPE_FOLDER = `/_gasfire/${TYPE_EDITION}`

export interface TypeFile {
  name: string
  crc32: number
}

/**
 * A set of code points: the length of a gap, then of a run, and so on from 0, with commas between. It is text so
 * that a card parses only the sets that it looks in.
 */
export type Runs = { readonly lengths: string }

/** Part of a family, small enough to load whole. */
export interface Slice {
  covers: Runs
  regular: TypeFile
  bold: TypeFile
}

export type HanForms = 'sc' | 'tc' | 'jp' | 'kr'

export interface Family {
  name: string
  role: 'primary' | 'script' | 'symbols' | HanForms
  /** For a Han family, the first slice holds the characters in everyday use. */
  slices: readonly Slice[]
}

export type TypefaceName = 'inter' | 'jetbrains-mono' | 'tinos' | 'gelasio' | 'arimo'

/** A family that draws only the text that asks for it. */
export interface Typeface {
  /** What every one of its styles has. */
  covers: Runs
  styles: readonly { weights: readonly [least: number, most: number]; italic: boolean; file: TypeFile }[]
}

export const typefaceFile = (name: TypefaceName, weight: number | 'variable', italic = false): string =>
  `${name}-${weight}${italic ? '-italic' : ''}.ttf`

export interface Manifest {
  /** The first is the primary one. */
  families: readonly Family[]
  /** A pack is a line of JSON, `{ key: [start, end] }`, and then the deflated SVG bodies that those offsets point to. */
  emoji: { startsWith: Runs; packs: readonly TypeFile[] }
  /** Files that few cards need. A folder that an earlier release laid out has none, and serves all other cards. */
  extras?: {
    /** The primary slice with every OpenType feature. */
    allFeatures: Pick<Slice, 'regular' | 'bold'>
    /** A pack that holds each emoji's name in place of its picture. */
    emojiNames: TypeFile
  }
  /** A folder that an earlier release laid out has none either. Its cards are drawn in the primary family. */
  typefaces?: Record<TypefaceName, Typeface>
}

/** An emoji's code points in hex, less its variation selectors. */
export function emojiKey(sequence: string): string {
  return Array.from(sequence.replaceAll('\ufe0f', ''), (character) =>
    character.codePointAt(0)!.toString(16),
  ).join('-')
}

/** Sequences that start alike share a pack, so an unknown one can fall back on its first part. */
export function packIndex(sequence: string, packCount: number): number {
  return sequence.codePointAt(0)! % packCount
}
