// Satori's tree of boxes, as far as we use it. None of it is public: read its layout-engine/node.ts before upgrading.

export interface Measured {
  width: number
  height: number
  firstBaseline?: number
  lastBaseline?: number
}

export interface LayoutBox {
  /** `width` is 0 for the narrowest that the content can be, and infinite for the widest. */
  measure: ((width: number) => Measured) | null
}

export interface LayoutEngine {
  imports: WebAssembly.Imports
  setInstance(instance: WebAssembly.Instance): void
}

/** An element's computed style. `__src` is the picture that fills its content box, and is cut to it unless `__uncut`. */
export type ComputedStyle = Record<string, unknown> & { __src?: string; __uncut?: boolean }

/** Gives an element of our own its size and its content. */
export type ReplacedElement = (box: LayoutBox, style: ComputedStyle, props: Record<string, unknown>) => void
