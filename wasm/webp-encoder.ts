import { defaultOptions } from '@jsquash/webp/meta.js'
import { copyIn, type Heap, type WasmFunction } from './decoders/heap.ts'
import type { BorrowedPixels } from './engine.ts'
import { importsOf } from './imports.ts'
import { sharedEngine } from './shared-memory.ts'

// The package's own glue copies the pixels twice, which makes 24 MB of a tall card. This binds the same (pinned)
// binary directly. Its names are minified: `webp_enc_simd.js` says which is which.

interface Exports {
  x: WebAssembly.Memory
  y: WasmFunction
  z: WasmFunction
  A: WasmFunction
  D: { get(index: number): WasmFunction }
}

/** The capacity of a C++ string whose text lies elsewhere has this bit. */
const LONG_STRING = 1 << 31
/** Of the pixels, that it holds at once. */
const COPIES = 3

const useEncoder = sharedEngine('webpEncoder', ({ instantiate, growTo }) => {
  const found = { encode: 0, newConfig: 0, file: undefined as Uint8Array | undefined }
  const setters = new Map<string, [setter: number, field: number]>()
  const bytes = (): Uint8Array => new Uint8Array(wasm.x.buffer)
  const nameAt = (at: number): string => String.fromCharCode(...bytes().subarray(at, bytes().indexOf(0, at)))
  const imports = importsOf(
    {
      // Embind announces a function, a structure, and each of its fields.
      f(name, ...rest: number[]) {
        if (nameAt(name) === 'encode') found.encode = rest[4]!
      },
      n(_type, _name, _signature, construct) {
        found.newConfig = construct
      },
      a: (_type, name, ...rest: number[]) => void setters.set(nameAt(name), [rest[6]!, rest[7]!]),
      // `new Uint8Array(view)`, which hands over the file.
      v(_class, _count, _types, view) {
        const [length, at] = new Uint32Array(wasm.x.buffer, view, 2)
        found.file = bytes().slice(at, at! + length!)
      },
      r: (to, from, length) => void bytes().copyWithin(to, from, from + length),
      p: growTo,
    },
    /^[b-ehijlmoqstuw]$/,
  )
  const wasm: Exports = instantiate(imports)
  const heap: Heap = { memory: wasm.x, malloc: wasm.z, free: wasm.A }
  wasm.y()
  const config = wasm.D.get(found.newConfig)()

  function encode({ width, height, data }: BorrowedPixels, quality: number): Uint8Array {
    const options: Record<string, number> = { ...defaultOptions, quality, method: 2 }
    for (const [name, [setter, field]] of setters) wasm.D.get(setter)(field, config, options[name]!)
    const [string, pixels] = [heap.malloc(16), copyIn(heap, data)]
    new Int32Array(wasm.x.buffer, string, 3).set([pixels, data.length, data.length | LONG_STRING])
    wasm.D.get(found.encode)(string + 12, string, width, height, config)
    for (const at of [pixels, string]) heap.free(at)
    const { file } = found
    found.file = undefined
    if (!file) throw new Error('The WebP encoder failed.')
    return file
  }
  return { encode }
})

/** The pixels are not premultiplied. */
export const encodeWebp = (pixels: BorrowedPixels, quality: number): Uint8Array =>
  useEncoder({ bytes: pixels.data.length * COPIES, mostBytes: Infinity }, ({ encode }) =>
    encode(pixels, quality),
  )
