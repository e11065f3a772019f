// The helpers of Satori's that our painter of boxes calls. scripts/satori/build.ts resolves these names to its sources.
// None of them is public, so read each one again before an upgrade.

declare module 'satori-source/utils.ts' {
  /** Leaves out the attributes that are undefined. */
  export function buildXMLString(tag: string, attributes: Record<string, unknown>, content?: string): string
  export function calcDegree(angle: string): number | undefined
  export function lengthToNumber(
    length: string | number,
    fontSize: number,
    percentOf: number,
    style: object,
    allowsPercent: boolean,
  ): number | undefined
}

declare module 'satori-source/parser/color.ts' {
  export function isColor(text: string): boolean
  export function parseColor(text: string): [red: number, green: number, blue: number, alpha: number] | null
}

declare module 'satori-source/builder/gradient/utils.ts' {
  type Percentage = { value: string; unit: '%' }
  /** Takes `in oklab` or the like out of a gradient. */
  export function extractInterpolationMethod(gradient: string): [gradient: string, method: object | undefined]
  /** Adds the stops that make SVG's interpolation look like CSS's. Its offsets run from 0 to 1. */
  export function normalizeStops(
    length: number,
    stops: { color: string; offset: Percentage; hint?: Percentage }[],
    style: object,
    repeats: false,
    use: 'mask' | undefined,
    method: object | undefined,
  ): { offset: number; color: string }[]
}

declare module 'satori-source/builder/gradient/conic.ts' {
  export function buildConicGradient(
    box: { id: string; width: number; height: number; tiles: number[] },
    gradient: string,
    size: number[],
    offsets: number[],
    style: object,
    use: 'mask' | undefined,
  ): [id: string, pattern: string]
}

declare module 'satori-source/builder/border-radius.ts' {
  /** The path of a box that has a rounded corner, or else ''. */
  export default function radius(
    box: object,
    style: object,
    sides: undefined,
    full: false,
    inset: number[],
  ): string
  /** Clockwise from the top left. Undefined if every corner is square. */
  export function resolveBorderRadii(box: object, style: object): [x: number, y: number][] | undefined
}

declare module 'satori-source/builder/border.ts' {
  export default function border(box: object, style: object): string
}

declare module 'satori-source/builder/backdrop-filter.ts' {
  export function backdropFilter(box: object): [definitions: string, shape: string]
}

declare module 'satori-source/builder/clip-path.ts' {
  /** A `<clipPath>` with the id `satori_cp-ID`, or '' if the value is no shape. */
  export function buildClipPath(box: object, style: object, inherited: object): string
}

declare module 'satori-source/builder/transform.ts' {
  export default function transform(box: object, transforms: unknown): string
}
