import { defaultOptions } from '@jsquash/webp/meta.js'
import type { Heap, WasmFunction } from './decoders/heap.ts'
import type { BorrowedPixels } from './engine.ts'
import { importsOf } from './imports.ts'
import { sharedEngine } from './shared-memory.ts'
import { withPlanes } from './webp-planes.ts'

// The package's own glue copies the pixels twice, which makes 24 MB of a tall card. This binds the same (pinned)
// binary directly, as scripts/codecs-by-rows.ts leaves it. Its names are minified: `webp_enc_simd.js` says which is which.

interface Exports {
  x: WebAssembly.Memory
  y: WasmFunction
  z: WasmFunction
  A: WasmFunction
  ImportYUVAFromRGBA: WasmFunction
  D: { get(index: number): WasmFunction }
}

/** The capacity of a C++ string whose text lies elsewhere has this bit. */
const LONG_STRING = 1 << 31
/** For an opaque picture. */
const BYTES_A_PIXEL = 2.7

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

  function encode(pixels: BorrowedPixels, quality: number): Uint8Array {
    const options: Record<string, number> = { ...defaultOptions, quality, method: 2 }
    for (const [name, [setter, field]] of setters) wasm.D.get(setter)(field, config, options[name]!)
    const string = heap.malloc(16)
    withPlanes(heap, wasm.ImportYUVAFromRGBA, pixels, (picture) => {
      new Int32Array(wasm.x.buffer, string, 3).set([picture, 0, LONG_STRING])
      wasm.D.get(found.encode)(string + 12, string, pixels.width, pixels.height, config)
    })
    heap.free(string)
    const { file } = found
    found.file = undefined
    if (!file) throw new Error('The WebP encoder failed.')
    return file
  }
  return { encode }
})

/** The pixels are not premultiplied. */
export const encodeWebp = (pixels: BorrowedPixels, quality: number): Uint8Array =>
  useEncoder({ bytes: pixels.width * pixels.height * BYTES_A_PIXEL, mostBytes: Infinity }, ({ encode }) =>
    encode(pixels, quality),
  )
