import { binary } from '#binaries'
import type { Running } from '../engine.ts'
import { importsOf } from '../imports.ts'
import { copyIn, decoder, pixelsAt, type Reader, type WasmFunction } from './heap.ts'

type Exports = Running & Record<'__wbindgen_malloc' | '__wbindgen_free' | 'decode', WasmFunction>

const usePng = decoder(() => {
  const found = { at: 0, length: 0, width: 0, height: 0 }
  const imports = importsOf({
    __wbg_newwithownedu8clampedarrayandsh_91db5987993a08fb: (at, length, width, height) =>
      void Object.assign(found, { at, length, width, height }),
  })
  const wasm = new WebAssembly.Instance(binary('png'), imports).exports as unknown as Exports
  return { memory: wasm.memory, malloc: (size: number) => wasm.__wbindgen_malloc(size, 1), wasm, found }
})

export function withPng<T>(file: Uint8Array, read: Reader<T>): T {
  return usePng((heap) => {
    const { wasm, found } = heap
    // It frees its input itself.
    wasm.decode(copyIn(heap, file), file.length)
    const value = read(pixelsAt(wasm, found.at, found.width, found.height))
    wasm.__wbindgen_free(found.at, found.length, 1)
    return value
  })
}
