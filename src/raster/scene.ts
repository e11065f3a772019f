import type { Bitmap, Rect, Size } from './bitmap.ts'
import type { Colour, Tint } from './colour.ts'
import type { Matrix } from './matrix.ts'
import type { Outline } from './outline.ts'

/** In a scene it lies on a whole row and a quarter of a column, so that its coverage can be used again. */
export interface PlacedGlyph {
  outline: Outline
  x: number
  y: number
}

/** One or more graphemes, with the glyphs that draw them. Those and `advance` are in ems from its own `x` and `y`. */
export interface WordedCluster {
  text: string
  rightToLeft: boolean
  glyphs: readonly PlacedGlyph[]
  advance: number
  x: number
  y: number
}

/** What a layer says, for a format that keeps text as text. `matrix` takes its clusters to the scene. */
export interface Wording {
  clusters: WordedCluster[]
  size: number
  matrix: Matrix
}

/** Full strength down to the row `from`, and nothing left at the row `to`. */
export interface Fade {
  from: number
  to: number
}

/** Before `matrix`, a linear one runs from x = 0 to 1, and a radial one from the origin to a radius of 1. */
export interface Gradient {
  kind: 'linear' | 'radial'
  matrix: Matrix
  stops: (Tint & { offset: number })[]
  repeats: boolean
}

/** A small scene that `matrix` lays on the card, once or side by side. */
export interface Tile extends Size {
  kind: 'tile'
  matrix: Matrix
  layers: Layer[]
  repeats: boolean
}

export type Paint = { kind: 'solid'; colour: Colour } | Gradient | Tile

export type Effect =
  /**
   * With `mirrorsAt`, a box that holds its group, it takes in nothing outside that box, but what is inside mirrored at
   * its edges. A `sigma` of 0
   * changes nothing, but lets the layers be painted once for several uses.
   */
  | { kind: 'blur'; sigma: number; mirrorsAt?: Rect }
  /**
   * In place of the layers, the shadow that they cast; or, when `inset`, the one that is cast on them. `withSource`,
   * the layers stay, on top of their shadow.
   */
  | ({ kind: 'shadow'; sigma: number; x: number; y: number; inset: boolean; withSource?: boolean } & Tint)
  /** The twenty values of SVG's `feColorMatrix`. */
  | { kind: 'recolour'; values: readonly number[] }

/** Layers drawn as one, and cut to `rect`: first the effect, then each mask, then opacity and blending. */
export interface Group {
  kind: 'group'
  rect: Rect
  layers: Layer[]
  effect?: Effect
  /** Each lets through as much as it is bright. */
  masks: Layer[][]
  opacity: number
  /** A `mix-blend-mode`. */
  blend?: string
  /**
   * Set for an effect whose layers stand elsewhere in the scene too, as those under a `backdrop-filter` do. A walk
   * into each such group would double with every one, so SVG and PDF take its pixels.
   */
  sharesLayers?: boolean
}

export type Layer = Look & { wordings?: Wording[] }

type Look =
  | { kind: 'fill'; rect: Rect; colour: Colour; opacity?: number }
  /** Its outline is in pixels. That of a stroke is not the shape of its text, if it has any. */
  | {
      kind: 'shape'
      rect: Rect
      outline: Outline
      evenOdd: boolean
      paint: Paint
      opacity: number
      isStroke?: boolean
    }
  | { kind: 'vector'; rect: Rect; svg: string; opacity: number }
  | { kind: 'pixels'; rect: Rect; bitmap: Bitmap; opacity: number }
  | {
      kind: 'glyphs'
      rect: Rect
      glyphs: PlacedGlyph[]
      size: number
      colour: Colour
      opacity?: number
      fade?: Fade
    }
  | Group

/** A part of a page that leads somewhere when it is clicked. */
export interface Link {
  rect: Rect
  href: string
}

/** An image as layers, bottom first. Every rectangle is in whole pixels, and nothing of a layer lies outside its own. */
export interface Scene extends Size {
  layers: Layer[]
  /** Otherwise it lies on white. */
  transparent?: boolean
  /** How many of its pixels make one of the layout's, which a PDF's page is measured in. Default 1. */
  scale?: number
  /** Only a PDF keeps them. */
  links?: Link[]
}

export function strengthAt(y: number, fade: Fade | undefined): number {
  return fade ? Math.min(1, Math.max(0, (fade.to - y) / (fade.to - fade.from))) : 1
}

/** Whether a group does no more than cut its layers to its rectangle. */
export function onlyCuts({ effect, masks, opacity, blend, layers }: Group): boolean {
  return (
    !effect &&
    masks.length === 0 &&
    opacity === 1 &&
    !blend &&
    !layers.some((layer) => layer.kind === 'group' && layer.blend)
  )
}
