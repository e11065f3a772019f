import { importsOf } from '../imports.ts'
import { type Need, sharedEngine } from '../shared-memory.ts'
import { type Heap, pixelsAt, type Reader, stringIn, type WasmFunction, wordAt } from './heap.ts'

/** This build's names are minified. */
interface Exports {
  F: WebAssembly.Memory
  /** Its constructors, `malloc`, `free` and function table. */
  G(): void
  I: Heap['malloc']
  J: Heap['free']
  K: { get(index: number): WasmFunction }
}

/** Embind's registrations, and its handling of JavaScript's values. */
const IGNORED = /^[bcegijlmopACDE]$/
const BITS = 8
const [MAJOR_BRAND_AT, STILL_BRAND] = [8, new TextEncoder().encode('avif')]

const useLibavif = sharedEngine('avif', ({ instantiate, growTo }) => {
  let decode: (input: number) => void
  /** Takes the arguments of `new Uint8ClampedArray(pixels)`, and then those of `new ImageData(array, width, height)`. */
  let construct: (at: number) => void
  // These calls are where a damaged file would longjmp to. That import throws instead.
  const invoke = (index: number, ...values: number[]): number => wasm.K.get(index)(...values)
  const imports = importsOf(
    {
      ...{ d: invoke, k: invoke, q: invoke, r: invoke, s: invoke, t: invoke },
      x(...[, , , , invoker, target]: number[]) {
        decode = (input) => invoke(invoker!, target!, input, BITS)
      },
      v: growTo,
      f: (_caller, _callee, _destructors, at) => construct(at),
    },
    IGNORED,
  )
  const wasm: Exports = instantiate(imports)
  const heap: Heap = { memory: wasm.F, malloc: wasm.I, free: wasm.J }
  wasm.G()
  return {
    ...heap,
    run(input: number, onConstruct: typeof construct): void {
      construct = onConstruct
      decode(input)
      construct = () => {}
    },
  }
})

export function withAvif<T>(file: Uint8Array, need: Need, read: Reader<T>): T {
  return useLibavif(need, (heap) => {
    const input = stringIn(heap, file)
    // An animation's brand would have libavif read its track, and not the still picture that we have measured.
    new Uint8Array(heap.memory.buffer).set(STILL_BRAND, input + 4 + MAJOR_BRAND_AT)
    let output = 0
    const values: T[] = []
    // It frees the pixels before it returns, so they are read from within.
    heap.run(input, (at) => {
      if (output) values.push(read(pixelsAt(heap, output, wordAt(heap, at + 8), wordAt(heap, at + 16))))
      else output = wordAt(heap, at + 4)
    })
    if (values.length === 0) throw new Error('The picture could not be decoded.')
    heap.free(input)
    return values[0]!
  })
}
