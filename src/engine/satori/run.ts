import { binary } from '#binaries'
import * as built from '../../../wasm/built/satori.js'
import type { ComputedStyle, LayoutEngine } from './modules/boxes.ts'
import type { CascadeHost, ParsedItem, Validation } from './modules/cascade.ts'
import type { Host, LayoutHost } from './modules/host.ts'
import { instantiateLayout } from './taffy.ts'

export interface LayoutOptions {
  width: number
  /** Without it, as tall as the content. */
  height?: number
  debug?: boolean
  /** Without it, a value that cannot be read is thrown. */
  onStyleError?: (error: Error) => void
  /** Wraps the SVG of an element that is seen in perspective. */
  projectPlane?(svg: string, element: { matrix: number[] }): string
}

type Dimensions = { width: number; height: number }
type Containers = { sizes?: Map<number, Dimensions>; queried: boolean }

/** What scripts/satori builds. */
const satori = built as {
  render(element: object, options: LayoutOptions, extensions: LayoutOptions): Promise<string>
  applyStyleSheets<T>(
    root: T,
    engine: LayoutEngine,
    ...rest: [Dimensions, Validation, Containers]
  ): Promise<T>
  getStyleError(style: Record<string, unknown>): Error | undefined
  isLonghandOf(name: string, shorthand: string): boolean
  getFontFeatureSettings(style: ComputedStyle): string | undefined
  lengthToNumber(
    length: string,
    fontSize: number,
    basis: number,
    style: ComputedStyle,
    takesPercent: true,
  ): number | undefined
  createLayoutEngine(): LayoutEngine
  setHost(host: Host | undefined): void
}

/** WASM memory never shrinks, so an engine that a very large design has grown is not kept. */
const MOST_KEPT_BYTES = 8 * 2 ** 20

type Engine = LayoutEngine & { memory: WebAssembly.Memory }

let idle: Engine | undefined
/** The last job in the queue. Jobs wait for no I/O, so one request never waits on another's. */
let last: Promise<unknown> = Promise.resolve()

/** A failure may leave the engine in the middle of a call, so only a success gives it back. */
function takeEngine(): Engine {
  const engine = idle
  idle = undefined
  if (engine) return engine
  const started = satori.createLayoutEngine()
  const instance = instantiateLayout(binary('satori'), started.imports)
  started.setInstance(instance)
  return { ...started, memory: instance.exports.memory as WebAssembly.Memory }
}

function giveBack(engine: Engine): void {
  if (engine.memory.buffer.byteLength <= MOST_KEPT_BYTES) idle = engine
}

function inTurn<T>(host: LayoutHost | CascadeHost, job: (engine: LayoutEngine) => Promise<T>): Promise<T> {
  const result = last.then(async () => {
    const engine = takeEngine()
    satori.setHost({ ...host, engine })
    const value = await job(engine).finally(() => satori.setHost(undefined))
    giveBack(engine)
    return value
  })
  last = result.then(
    () => {},
    () => {},
  )
  return result
}

/** Lays out HTML as SVG. */
export function runSatori(element: object, host: LayoutHost, options: LayoutOptions): Promise<string> {
  return inTurn(host, () => satori.render(element, options, options))
}

export function runCascade<T>(
  root: T,
  host: CascadeHost,
  ...rest: [Dimensions, Validation, Containers]
): Promise<T> {
  return inTurn(host, (engine) => satori.applyStyleSheets(root, engine, ...rest))
}

export function parseCss(css: string): ParsedItem[] {
  const engine = takeEngine()
  const json = engine.parseCSS(css)
  giveBack(engine)
  return JSON.parse(json)
}

/** Satori reads a grid's tracks only for an element that is a grid. */
export const styleError = (name: string, value: unknown): Error | undefined =>
  satori.getStyleError({ ...(name.startsWith('grid') && { display: 'grid' }), [name]: value })

export const {
  isLonghandOf,
  getFontFeatureSettings: featureSettingsOf,
  lengthToNumber: lengthInPixels,
} = satori
