type HostFunction = (...values: [number, number, number, number]) => unknown

/**
 * An import object that offers `used` under any module name. Imports whose names match `ignored` do nothing, and
 * every other one throws when it is called.
 */
export function importsOf(used: Record<string, HostFunction> = {}, ignored?: RegExp): WebAssembly.Imports {
  const unbound = (name: string) => (): void => {
    if (!ignored?.test(name)) throw new Error(`The WASM engine stopped (${name}).`)
  }
  const module = new Proxy(used, { get: (functions, name: string) => functions[name] ?? unbound(name) })
  return new Proxy({}, { get: () => module })
}
