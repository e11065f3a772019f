import type { SatoriOptions } from 'satori/standalone'
import { binary } from '#binaries'
import { lazy } from '../lazy.ts'
import type { FontLoader } from './fonts.ts'

// Satori's embedded HarfBuzz cannot start inside a request on workerd as it is. It reads `self.location.href`,
// compiles itself from bytes, and compiles a shim to put a callback in its function table. This file is the whole
// of the workaround, and it puts the globals back.

/** The same binary, precompiled. The one callback only calls `free`, so `free` itself takes its place. */
function precompiledHarfBuzz(imports: WebAssembly.Imports): object {
  const module = binary('harfbuzz')
  const { exports } = new WebAssembly.Instance(module, imports)
  const table = exports.__indirect_function_table as WebAssembly.Table
  const set = table.set.bind(table)
  table.set = (index) => set(index, exports.free)
  return { module, instance: { exports } }
}

/**
 * Satori keeps a font loader for each list of fonts, in a WeakMap, and takes whatever it finds there. This sees
 * which map that is as the first list goes in.
 */
async function loadersOf(layOut: (fonts: []) => Promise<unknown>): Promise<WeakMap<object, FontLoader>> {
  const fonts: [] = []
  const { set } = WeakMap.prototype
  let loaders: WeakMap<object, FontLoader> | undefined
  WeakMap.prototype.set = function (this: WeakMap<object, FontLoader>, key: object, value: FontLoader) {
    if (key === fonts) loaders = this
    return set.call(this, key, value)
  }
  await layOut(fonts).finally(() => {
    WeakMap.prototype.set = set
  })
  if (!loaders) throw new Error('This release of Satori keeps its fonts in another way.')
  return loaders
}

async function start() {
  const globals = globalThis as { location?: { href: string } }
  const wasm = WebAssembly as unknown as {
    instantiate(source: unknown, imports?: WebAssembly.Imports): unknown
  }
  const { instantiate } = wasm
  const lacksLocation = !globals.location
  if (lacksLocation) globals.location = { href: 'https://localhost/' }
  wasm.instantiate = async (source, imports) =>
    imports?.env?.emscripten_resize_heap && !(source instanceof WebAssembly.Module)
      ? precompiledHarfBuzz(imports)
      : instantiate(source, imports)
  try {
    const loaded = await import('satori/standalone')
    await loaded.init(binary('satori'))
    const satori = loaded.default
    return { satori, loaders: await loadersOf((fonts) => satori(null, { width: 1, height: 1, fonts })) }
  } finally {
    wasm.instantiate = instantiate
    if (lacksLocation) delete globals.location
  }
}

/** Satori is a megabyte of script, so it loads when a card first needs it, not at start-up. */
const started = lazy(start)

/** Satori has state of its own from the start of a layout to its end. It waits for no I/O in between, so neither does the next in line. */
let last: Promise<unknown> = Promise.resolve()

/** Lays out HTML as SVG, with `loader` in place of Satori's own fonts. */
export async function runSatori(
  element: object,
  loader: FontLoader,
  options: Omit<SatoriOptions, 'fonts'> & { width: number; height: number },
): Promise<string> {
  const { satori, loaders } = await started.get()
  const fonts: [] = []
  loaders.set(fonts, loader)
  const svg = last.then(() => satori(element as never, { ...options, fonts }))
  last = svg.then(
    () => {},
    () => {},
  )
  return svg
}
