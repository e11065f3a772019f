import type { SatoriNode } from 'satori'
import { binary } from '#binaries'
import * as built from '../built/satori.js'
import type { LayoutEngine, ReplacedElement } from './boxes.ts'
import type { Host } from './host.ts'

export interface LayoutOptions {
  width: number
  height: number
  debug?: boolean
  graphemeImages: Record<string, string>
  onNodeDetected?: (node: SatoriNode) => void
  replacedElements: Record<string, ReplacedElement>
}

/** What scripts/satori builds. */
const satori = built as {
  render(element: object, options: LayoutOptions, extensions: LayoutOptions): Promise<string>
  createLayoutEngine(): LayoutEngine
  setHost(host: Host | undefined): void
}

function startEngine(): LayoutEngine {
  const engine = satori.createLayoutEngine()
  engine.setInstance(new WebAssembly.Instance(binary('satori'), engine.imports))
  return engine
}

let idle: LayoutEngine | undefined
/** A layout waits for no I/O, so neither does the next in line. */
let last: Promise<unknown> = Promise.resolve()

function inTurn<T>(host: Omit<Host, 'engine'>, job: () => Promise<T>): Promise<T> {
  const result = last.then(async () => {
    const engine = idle ?? startEngine()
    // A failure may leave the engine in the middle of a call, so only a success gives it back.
    idle = undefined
    satori.setHost({ ...host, engine })
    const value = await job().finally(() => satori.setHost(undefined))
    idle = engine
    return value
  })
  last = result.then(
    () => {},
    () => {},
  )
  return result
}

/** Lays out HTML as SVG. */
export function runSatori(
  element: object,
  host: Omit<Host, 'engine'>,
  options: LayoutOptions,
): Promise<string> {
  return inTurn(host, () => satori.render(element, options, options))
}
